using System.Globalization;
using Rookery.Numerics;

namespace Rookery.Files;

/// <summary>A prior, with what the user should be told about how it was read.</summary>
internal sealed record ParsedPrior(Prior Prior, string? Note = null, Warning? Warning = null);

/// <summary>Reads a prior such as <c>0.8 + 0.2 * beta(1.6, 1.2)</c>: a number, or one distribution shifted and scaled.</summary>
internal sealed class PriorParser
{
    private const int MaxDepth = 20;
    private const string Example = "Write a number, or one distribution such as \"0.8 + 0.2 * beta(mean = 0.6, sd = 0.2)\".";

    private readonly string text;
    private int position;
    private int depth;

    private PriorParser(string text) => this.text = TypedValue.WithPlainSigns(text);

    private char Next
    {
        get
        {
            while (position < text.Length && char.IsWhiteSpace(text[position])) position++;
            return position < text.Length ? text[position] : '\0';
        }
    }

    /// <exception cref="InputException">The text is no prior. The problem has no file or line.</exception>
    public static ParsedPrior Parse(string text)
    {
        try
        {
            return Read(text);
        }
        catch (InputException) when (text.Length <= TomlSlips.LongestLine)
        {
            if (PriorSlips.Explain(text, IsPrior) is { } slip) throw slip;
            throw;
        }
    }

    private static bool IsPrior(string text)
    {
        try
        {
            return Read(text) is not null;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static ParsedPrior Read(string text)
    {
        var parser = new PriorParser(text);
        var (shift, factor, inner) = parser.Sum();
        if (parser.Next != '\0' || parser.position < text.Length) throw parser.Unexpected("the end");
        if (!double.IsFinite(shift) || !double.IsFinite(factor)) throw Refuse("It holds a number that is not finite.", Example);
        if (inner is null) return new(new FixedPrior(shift));
        if (factor <= 0) throw Refuse("The distribution is multiplied by zero or less.", "Use a factor above zero.");

        var prior = inner.Prior;
        if (prior is ScaledPrior scaled)
            (shift, factor, prior) = (shift + factor * scaled.Shift, factor * scaled.Factor, scaled.Inner);
        if (shift != 0 || factor != 1) prior = new ScaledPrior(shift, factor, prior);
        return inner with { Prior = Tame(prior) };
    }

    /// <summary>Refuses a prior past what single precision holds, or on which the special functions would not converge.</summary>
    internal static Prior Tame(Prior prior)
    {
        static bool IsShape(double shape) => shape is >= 1e-4 and <= 1e8;
        static bool IsTame(Prior prior) =>
            Math.Abs(prior.Mean) < 1e30 && prior.Sd is > 1e-30 and < 1e30 && prior.Sd > 1e-7 * Math.Abs(prior.Mean)
            && prior switch
            {
                GammaPrior gamma => IsShape(gamma.Shape),
                BetaPrior beta => IsShape(beta.A) && IsShape(beta.B),
                ScaledPrior scaled => IsTame(scaled.Inner),
                _ => true,
            };
        return IsTame(prior) ? prior : throw Refuse(
            "It is too wide or too narrow to compute with.", "Check its numbers, or give one number to fix the value.");
    }

    internal static InputException Refuse(string cause, string remedy) => new(ErrorCode.BadPrior, null, null, cause, remedy);

    private Summand Sum()
    {
        var sum = Product();
        while (Next is '+' or '-')
        {
            double sign = text[position++] == '-' ? -1 : 1;
            var term = Product().Times(sign);
            if (sum.Inner is not null && term.Inner is not null) throw Refuse("It adds two distributions.", Example);
            sum = new(sum.Shift + term.Shift, sum.Factor + term.Factor, sum.Inner ?? term.Inner);
        }
        return sum;
    }

    private Summand Product()
    {
        var product = Factor();
        while (Next is '*' or '/')
        {
            bool divide = text[position++] == '/';
            var term = Factor();
            if (term.Inner is null)
            {
                product = divide
                    ? new(product.Shift / term.Shift, product.Factor / term.Shift, product.Inner)
                    : product.Times(term.Shift);
            }
            else if (product.Inner is null && !divide) product = term.Times(product.Shift);
            else throw Refuse("A distribution can only be multiplied or divided by a number.", Example);
        }
        return product;
    }

    private Summand Factor()
    {
        if (++depth > MaxDepth) throw Refuse($"It is nested more than {MaxDepth} deep.", Example);
        Summand term;
        if (Take('-')) term = Factor().Times(-1);
        else if (Take('+')) term = Factor();
        else if (Take('('))
        {
            term = Sum();
            Expect(')');
        }
        else term = char.IsAsciiLetter(Next) ? Distribution() : new(Number(), 0, null);
        depth--;
        return term;
    }

    private Summand Distribution()
    {
        string family = Word();
        Expect('(');
        List<(string? Name, double Value)> arguments = [];
        do
        {
            string? name = char.IsAsciiLetter(Next) ? Word() : null;
            if (name is not null) Expect('=');
            var value = Sum();
            if (value.Inner is not null || !double.IsFinite(value.Shift))
                throw Refuse($"An argument of {family} is not a finite number.", Example);
            arguments.Add((name, value.Shift));
        }
        while (Take(','));
        Expect(')');
        var parsed = PriorFamilies.Build(family, arguments);
        return parsed.Prior is FixedPrior known ? new(known.Value, 0, null) : new(0, 1, parsed);
    }

    private string Word()
    {
        int start = position;
        while (position < text.Length && (char.IsAsciiLetterOrDigit(text[position]) || text[position] == '_')) position++;
        return text[start..position].ToLowerInvariant();
    }

    private double Number()
    {
        int end = position;
        while (end < text.Length && (char.IsAsciiDigit(text[end]) || text[end] is '.' or '_' or 'e' or 'E'
            || (text[end] is '+' or '-' && end > position && text[end - 1] is 'e' or 'E'))) end++;
        string digits = text[position..end].Replace("_", "", StringComparison.Ordinal);
        if (!double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            throw Unexpected("a number or a distribution");
        position = end;
        return Take('%') ? Numeral.Shift(value, -2) : value;
    }

    private bool Take(char symbol)
    {
        if (Next != symbol) return false;
        position++;
        return true;
    }

    private void Expect(char symbol)
    {
        if (!Take(symbol)) throw Unexpected($"\"{symbol}\"");
    }

    private InputException Unexpected(string wanted) => Refuse(
        position < text.Length
            ? $"At character {position + 1} it should have {wanted}."
            : $"It ends where it should have {wanted}.",
        Example + " Numbers take a decimal point and no thousands separator.");

    /// <summary><c>Shift + Factor * Inner</c>; a plain number has no inner prior.</summary>
    private readonly record struct Summand(double Shift, double Factor, ParsedPrior? Inner)
    {
        // Adding zero turns a negative zero into the one that prints as "0".
        public Summand Times(double number) => new(Shift * number + 0.0, Factor * number + 0.0, Inner);
    }
}
