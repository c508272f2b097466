using System.Globalization;
using Rookery.Numerics;
using Rookery.Population;
using static Rookery.Numerics.Batch;

namespace Rookery.Inference;

/// <summary>
/// A model's posterior on the unbounded scale, compiled: its Kalman approximation, and the particle filters that correct
/// it. The coordinates are the shared parameters, followed by those of each independent part.
/// </summary>
internal sealed class Target : IDensity
{
    private readonly Model model;
    private readonly int[] parameterAt, coordinateOf;
    private readonly Tape[] kalman;
    private readonly Task<FilterTape>[] filters;
    private readonly Tape joint;
    private readonly IErrorModel[] jointErrors;

    /// <param name="model">The model.</param>
    /// <param name="exact">False makes the filters draw from the Gaussian approximation.</param>
    /// <param name="workers">Compiles the parts.</param>
    public Target(Model model, bool exact, WorkerPool workers)
    {
        this.model = model;
        int parts = model.Parts.Count;
        int[] owner =
            [.. model.Parameters.Estimated.Select(parameter => parts == 1 ? 0 : 1 + model.PartHolding(parameter.Regions) ?? 0)];
        parameterAt = [.. Enumerable.Range(0, owner.Length).OrderBy(parameter => owner[parameter])];
        coordinateOf = [.. Enumerable.Range(0, owner.Length).Select(parameter => Array.IndexOf(parameterAt, parameter))];
        Space = new(
            [.. Enumerable.Range(0, parts + 1).Select(block => owner.Count(own => own == block))],
            Array.ConvertAll(parameterAt, Effect), Hints());
        jointErrors = [.. model.JointData.Select(joint => joint.Error)];
        joint = CompileJoint();

        kalman = new Tape[parts];
        filters = new Task<FilterTape>[parts];
        workers.For(parts, (part, _) =>
        {
            // The pilot needs no filter, so a spare thread can compile it meanwhile.
            var compileFilter = CompilePart(part, exact);
            filters[part] = workers.Threads > parts ? Task.Run(compileFilter) : Task.FromResult(compileFilter());
        });
        Cost = joint.Cost + kalman.Sum(tape => tape.Cost);
    }

    public Space Space { get; }

    public long Cost { get; }

    public bool HasJointFactor => jointErrors.Length > 0;

    public FilterTape[] Filters => field ??= Array.ConvertAll(filters, filter => filter.GetAwaiter().GetResult());

    /// <summary>
    /// The numbers in a draw's path: its states, its data's log density, and the truth behind each joint total.
    /// </summary>
    public int PathWidth => States + 1 + jointErrors.Length;

    public int States => model.Layout.Count;

    public void Evaluate(Worker worker, ReadOnlySpan<float> points, Span<float> factors)
    {
        var machine = worker.Machine;
        var shares = worker.Scratch(ScratchUse.Shares, 2 * jointErrors.Length * Lanes);
        shares.Clear();
        for (int part = 0; part < kalman.Length; part++)
        {
            machine.Run(kalman[part], points);
            machine.Output(0).CopyTo(factors[((part + 1) * Lanes)..]);
            if (FaultyLane(machine.Output(0)) is int lane)
            {
                int step = Enumerable.Range(0, model.Analysis.Years - 1)
                    .TakeWhile(step => machine.Output(1 + 2 * jointErrors.Length + step)[lane] < float.PositiveInfinity).Count();
                throw Failure(model.Parts[part].Regions, model.Analysis.FirstYear + step, points, lane);
            }
            for (int row = 0; row < 2 * jointErrors.Length; row++)
            {
                var share = machine.Output(1 + row);
                for (int at = 0; at < Lanes; at++) shares[row * Lanes + at] += share[at];
            }
        }
        machine.Load(joint);
        shares.CopyTo(machine.Inputs(Space.Dimension, 2 * jointErrors.Length));
        machine.Run(joint, points);
        machine.Output(0).CopyTo(factors);
        machine.Output(1).CopyTo(factors[(Space.Joint * Lanes)..]);
        if (FaultyLane(machine.Output(1)) is int faulty)
        {
            throw Failure(model.JointData[0].Row.Regions, model.JointData[0].Row.Year, points, faulty);
        }
    }

    /// <summary>Adds one part's log estimates, the prior of its own parameters included, and its paths.</summary>
    public void Filter(
        int part, int particles, Worker worker, RandomStream random, ReadOnlySpan<float> points, Span<double> logEstimates,
        Span<float> paths)
    {
        if (worker.Filter.Run(worker.Machine, random, Filters[part], points, particles, logEstimates, paths) is { } fault)
            throw Failure(model.Parts[part].Regions, model.Analysis.FirstYear + fault.Step, points, fault.Lane);
    }

    /// <summary>The log density of the totals that span parts, given a path.</summary>
    public double JointLogDensity(ReadOnlySpan<float> path, bool exact)
    {
        double sum = 0;
        for (int total = 0; total < jointErrors.Length; total++)
        {
            double truth = path[States + 1 + total];
            sum += (exact ? jointErrors[total].LogDensity(truth) : jointErrors[total].SmoothLogDensity(truth)).Value;
        }
        return sum;
    }

    /// <summary>One lane's parameters on their own scales, in double precision and in the order of the parameter list.</summary>
    public void Parameters(ReadOnlySpan<float> points, int lane, Span<double> parameters)
    {
        var point = new float[parameters.Length];
        for (int index = 0; index < point.Length; index++) point[index] = points[coordinateOf[index] * Lanes + lane];
        var values = ParameterValues.At(model.Parameters, index => point[index]);
        for (int index = 0; index < point.Length; index++) parameters[index] = values[index].Value;
    }

    /// <summary>
    /// A prior density below exp(-100,000) is zero in any arithmetic, so the likelihood is not consulted there. Heavy-tailed
    /// proposals do reach such points, where rates of a million overflow the filter.
    /// </summary>
    private static Term WherePossible(Term logPrior, Term logDensity) =>
        Term.IfPositive(logPrior + 1e5, logDensity, double.NegativeInfinity);

    private static int? FaultyLane(ReadOnlySpan<float> logDensities)
    {
        for (int lane = 0; lane < Lanes; lane++)
        {
            if (!(logDensities[lane] < float.PositiveInfinity)) return lane;
        }
        return null;
    }

    /// <summary>
    /// A rate acts on the population through its logarithm, which stops changing as the rate nears 1 while its coordinate
    /// runs on. A ridge that was regressed on the coordinate would be lost there.
    /// </summary>
    private Func<Term, Term> Effect(int parameter) =>
        model.Parameters.Estimated[parameter].Prior.Support is ( >= 0, < double.PositiveInfinity)
            ? coordinate => Term.Log(Term.Max(model.Parameters.Scales[parameter].ValueAt(coordinate).Value, 1e-30))
            : coordinate => coordinate;

    /// <summary>The data pin down beta more nearly than capacity, so capacity follows the ratio between them.</summary>
    private Hint[] Hints() => model.Analysis.Biology.DensityDependence == DensityDependence.None ? [] :
    [
        .. Enumerable.Range(0, model.Analysis.Regions.Count).Select(region =>
        {
            Term Formula(Func<int, Term> coordinate) =>
                DensityTerm.LogCapacityFactor(
                    new(
                        model.Analysis, ParameterValues.At(model.Parameters, parameter => coordinate(coordinateOf[parameter])),
                        model.Conditions),
                    region);
            var needs = new List<int>();
            Formula(coordinate => { needs.Add(coordinate); return 0; });
            return new Hint([.. needs], Formula);
        }).Where(hint => hint.Needs.Length > 0).DistinctBy(hint => string.Join(' ', hint.Needs)),
    ];

    /// <summary>Compiles a part's Kalman filter, and returns what compiles its particle filter.</summary>
    private Func<FilterTape> CompilePart(int part, bool exact)
    {
        var graph = new Graph();
        var point = graph.Inputs(Space.Dimension);
        var stateSpace =
            model.StateSpace(part, ParameterValues.At(model.Parameters, parameter => point[coordinateOf[parameter]]));
        var filter = KalmanFilter.Record(graph, stateSpace, stateSpace.HasYearEffects ? int.Parse(Environment.GetEnvironmentVariable("PASSES") ?? "2", CultureInfo.InvariantCulture) : 1);
        var logPrior = LogPrior(point, part + 1);
        var shares = new Term[2 * jointErrors.Length];
        foreach (var (total, mean, variance) in filter.Shares) (shares[2 * total], shares[2 * total + 1]) = (mean, variance);
        var logPosterior = WherePossible(LogPrior(point, 0) + logPrior, logPrior + filter.LogLikelihoods[^1]);
        kalman[part] = new(graph, point, [logPosterior, .. shares, .. filter.LogLikelihoods]);
        return () => new(graph, point, stateSpace, filter, logPrior, States, exact);
    }

    private Tape CompileJoint()
    {
        var graph = new Graph();
        Term[] point = graph.Inputs(Space.Dimension), shares = graph.Inputs(2 * jointErrors.Length);
        var totals = jointErrors.Select((error, total) =>
            KalmanFilter.Weigh(error, shares[2 * total], shares[2 * total + 1]).LogLikelihood);
        var logPrior = Term.Sum(Enumerable.Range(0, Space.Blocks).Select(block => LogPrior(point, block)));

        // With half the allowance, so as to rule out every point that one of the parts does.
        var logTotals = HasJointFactor ? WherePossible(2 * logPrior, Term.Sum(totals)) : 0;
        return new(graph, [.. point, .. shares], [LogPrior(point, 0), logTotals]);
    }

    private Term LogPrior(Term[] point, int block) => Term.Sum(Enumerable.Range(Space.Start(block), Space.Size(block))
        .Select(coordinate => model.Parameters.Scales[parameterAt[coordinate]].LogDensityAt(point[coordinate])));

    private FitException Failure(IReadOnlyList<int> regions, int year, ReadOnlySpan<float> points, int lane)
    {
        var values = new double[Space.Dimension];
        Parameters(points, lane, values);
        var named = model.Parameters.Estimated.Zip(values).Where(pair => pair.First.Regions.Intersect(regions).Any())
            .Select(pair => string.Create(CultureInfo.InvariantCulture, $"{pair.First} = {pair.Second:G6}"));
        return new(ErrorCode.ComputationFailed, $"The model gave no number in {year} "
            + $"for {string.Join(", ", regions.Select(region => model.Analysis.Regions[region]))}, "
            + $"at {string.Join(", ", named)}. If a prior allows absurd values, narrow it.");
    }
}
