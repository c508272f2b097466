using System.Text;
using CsCheck;

namespace Rookery.Files.Tests;

public class ResultTableTests
{
    [Theory]
    [InlineData("Gulf", "Gulf")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+x", "'+x")]
    [InlineData("-x", "'-x")]
    [InlineData("@x", "'@x")]
    [InlineData("Île \"A\", Nord", "\"Île \"\"A\"\", Nord\"")]
    [InlineData("=a;b", "\"'=a;b\"")]
    [InlineData("a\nb", "\"a\nb\"")]
    public void Text_stays_text(string text, string cell) => Assert.Equal(cell, ResultTable.Cell(text));

    [Fact]
    public void Numbers_are_written_as_R_reads_them()
    {
        var table = new ResultTable("a", "b", "c", "d");
        table.Add(-1.5, 1234567, null, true);
        table.Add(double.NaN, double.NegativeInfinity, -0.0, 0.1f);
        Assert.Equal("a,b,c,d\n-1.5,1234567,,TRUE\nNA,-Inf,0,0.1\n", table.ToCsv());
    }

    [Fact]
    public void Numbers_read_back_as_they_were() =>
        Gen.Double.ForAll(value => Assert.Equal(value, ResultTable.Number(ResultTable.Cell(value))));

    [Fact]
    public void The_checksum_is_CRC_32C_and_may_be_taken_in_pieces()
    {
        byte[] digits = Encoding.ASCII.GetBytes("123456789");
        Assert.Equal(0xE3069283, Checksum.Of(digits));
        Assert.Equal(0xE3069283, Checksum.Of(digits.AsSpan(4), Checksum.Of(digits.AsSpan(0, 4))));
    }
}
