using Rookery.Numerics;
using static Rookery.Files.PriorParser;

namespace Rookery.Files;

/// <summary>The distributions that a prior may name, and the ways to give each one's numbers.</summary>
internal static class PriorFamilies
{
    private const string WithLimits = "mean lower95 upper95";

    // Arguments without names follow a family's first form.
    private static readonly Dictionary<string, string[]> Forms = new()
    {
        ["beta"] = ["a b", "mean sd", "mean cv", WithLimits],
        ["gamma"] = ["shape scale", "shape rate", "mean sd", "mean cv", WithLimits],
        ["normal"] = ["mean sd", "mean cv", WithLimits],
        ["lognormal"] = ["meanlog sdlog", "mean sd", "mean cv", "median cv", WithLimits],
        ["shifted_gamma"] = [WithLimits],
        ["uniform"] = ["lower upper"],
        ["exponential"] = ["mean", "rate"],
        ["half_normal"] = ["sd"],
        ["fixed"] = ["value"],
    };

    public static ParsedPrior Build(string family, IReadOnlyList<(string? Name, double Value)> arguments)
    {
        if (!Forms.TryGetValue(family, out string[]? forms))
            throw Refuse($"There is no distribution called {family}.", Phrases.Choose(family, Forms.Keys));
        string usage = $"Write {string.Join(" or ", forms.Select(form => $"{family}({form.Replace(" ", " = , ")} = )"))}"
            + (family == "normal" ? "; add lower = or upper = to truncate it." : ".");
        var given = ByName(arguments, forms[0].Split(' '))
            ?? throw Refuse($"{family} has too many numbers, or one is given twice.", usage);
        var cut = (Lower: double.NegativeInfinity, Upper: double.PositiveInfinity);
        if (family == "normal" && given.Remove("lower", out double lower)) cut.Lower = lower;
        if (family == "normal" && given.Remove("upper", out double upper)) cut.Upper = upper;
        string form = forms.FirstOrDefault(form => given.Keys.ToHashSet().SetEquals(form.Split(' ')))
            ?? throw Refuse(
                $"{family} cannot be set by {(given.Count == 0 ? "its ends alone" : Phrases.List(given.Keys))}.", usage);
        foreach (var (name, value) in given)
        {
            bool signed = name == "meanlog" || family is "uniform" or "fixed"
                || (family is "normal" or "shifted_gamma" && name is not ("sd" or "cv"));
            if (value <= 0 && !signed) throw Refuse($"The {name} of {family} is not above zero.", "Give a positive number.");
        }

        var prior = form == WithLimits ? FromLimits(family, given) : Create(family, given);
        string? note = form != WithLimits ? null
            : $"The estimate and its 95% limits were fitted by {prior}, whose limits are "
                + $"{Phrases.Number(prior.Quantile(0.025))} and {Phrases.Number(prior.Quantile(0.975))}.";
        var warning = family is not ("gamma" or "exponential") || arguments[^1].Name is not null ? null
            : Warning.Check("scale-or-rate", "",
                $"Its last number was read as a {(family == "gamma" ? "scale" : "mean")}, not a rate, so the {family} has mean "
                    + $"{Phrases.Number(prior.Mean)}.",
                "Name the numbers to confirm that.");
        return new(prior is NormalPrior normal ? Cut(normal, cut.Lower, cut.Upper) : prior, note, warning);
    }

    private static Dictionary<string, double>? ByName(IReadOnlyList<(string? Name, double Value)> arguments, string[] positions)
    {
        Dictionary<string, double> given = [];
        for (int index = 0; index < arguments.Count; index++)
        {
            string? name = arguments[index].Name switch
            {
                null => positions.ElementAtOrDefault(index),
                "estimate" => "mean",
                "shape1" or "alpha" when positions[0] == "a" => "a",
                "shape2" or "beta" when positions[0] == "a" => "b",
                "min" => "lower",
                "max" => "upper",
                var other => other,
            };
            if (name is null || !given.TryAdd(name, arguments[index].Value)) return null;
        }
        return given;
    }

    private static Prior Create(string family, Dictionary<string, double> given)
    {
        double Get(string name) => given.GetValueOrDefault(name, double.NaN);
        if (given.Count == 2 && given.TryGetValue("mean", out double mean))
            return FromMoments(family, mean, given.TryGetValue("sd", out double sd) ? sd : Get("cv") * Math.Abs(mean));
        return family switch
        {
            "beta" => new BetaPrior(Get("a"), Get("b")),
            "gamma" => new GammaPrior(Get("shape"), given.GetValueOrDefault("scale", 1 / Get("rate"))),
            "lognormal" when given.ContainsKey("median") =>
                new LogNormalPrior(Math.Log(Get("median")), Math.Sqrt(Math.Log(1 + Get("cv") * Get("cv")))),
            "lognormal" => new LogNormalPrior(Get("meanlog"), Get("sdlog")),
            "uniform" when Get("lower") < Get("upper") =>
                new ScaledPrior(Get("lower"), Get("upper") - Get("lower"), new BetaPrior(1, 1)),
            "uniform" => throw Refuse("The lower end of uniform is not below the upper.", "Give the smaller number first."),
            "exponential" => new GammaPrior(1, given.GetValueOrDefault("mean", 1 / Get("rate"))),
            "half_normal" => new NormalPrior(0, Get("sd"), Lower: 0),
            _ => new FixedPrior(Get("value")),
        };
    }

    private static Prior FromMoments(string family, double mean, double sd)
    {
        double squaredCv = sd / mean * (sd / mean);
        if (family == "normal") return new NormalPrior(mean, sd);
        if (family == "gamma") return new GammaPrior(1 / squaredCv, mean * squaredCv);
        if (family == "lognormal")
            return new LogNormalPrior(Math.Log(mean) - 0.5 * Math.Log(1 + squaredCv), Math.Sqrt(Math.Log(1 + squaredCv)));
        if (mean >= 1) throw Refuse("The mean of a beta distribution must be below 1.", "Give a proportion, not a percentage.");
        double size = mean * (1 - mean) / (sd * sd) - 1;
        return size > 0 ? new BetaPrior(mean * size, (1 - mean) * size) : throw Refuse(
            "No beta distribution has that mean and SD.", $"Give an SD below {Phrases.Number(Math.Sqrt(mean * (1 - mean)))}.");
    }

    private static Prior FromLimits(string family, Dictionary<string, double> given)
    {
        var interval = new StatedInterval(given["mean"], given["lower95"], given["upper95"]);
        if (family == "shifted_gamma") return interval.ShiftedGamma();
        if (family == "beta" && interval.Upper >= 1)
            throw Refuse("The limits of a beta distribution must be below 1.", "Give proportions, not percentages.");
        double widest = family switch
        {
            "beta" => 0.9 * Math.Sqrt(interval.Mean * (1 - interval.Mean)),
            "normal" => double.PositiveInfinity,
            _ => 3 * interval.Mean,
        };
        return interval.MatchWidth(sd => Tame(FromMoments(family, interval.Mean, sd)), widest);
    }

    private static NormalPrior Cut(NormalPrior normal, double lower, double upper)
    {
        var cut = normal with { Lower = Math.Max(normal.Lower, lower), Upper = upper };
        return lower < upper && cut.Scale > 0 && cut.Mass > 1e-6 ? cut : throw Refuse(
            "Almost none of that normal distribution lies between its lower and upper ends.", "Check its mean, SD and ends.");
    }
}
