namespace Rookery.Files.Tests;

public class JsonTests
{
    [Fact]
    public void Negative_zero_is_written_as_zero() =>
        Assert.Equal("{\n  \"x\": 0\n}\n"u8.ToArray(), Json.Object(json => json.WriteReal("x", -0.0)));
}
