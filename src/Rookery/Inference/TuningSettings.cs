namespace Rookery.Inference;

/// <summary>
/// Every number by which the exact sampler is tuned. None can make a result wrong: each trades time against Monte Carlo error,
/// or against the chance of overlooking a part of the posterior. A batch is 64 draws. A cost is in multiplications of a batch,
/// as in <see cref="Numerics.Tape.Cost"/>, of which a core does about 200 million a second. Efficiency is the ESS of some
/// weights over their number. A target is <em>tangled</em> if its parameters form one block, and otherwise has parts.
/// </summary>
internal static class TuningSettings
{
    /// <summary>The Kalman filter, which approximates the likelihood.</summary>
    public static class Kalman
    {
        /// <summary>Passes of the iterated filter, with year effects. Without them there is one.</summary>
        public const int FewestPasses = 2, MostPasses = 4;

        /// <summary>Fewer passes serve if their log likelihood differs from that of the most by a smaller SD.</summary>
        public const double SettledSd = 0.3;
    }

    /// <summary>The guided particle filter.</summary>
    public static class Filter
    {
        /// <summary>
        /// The power of the twisting function in resampling. A particle that it wrongly writes off comes back very heavy.
        /// </summary>
        public const double Trust = 0.8;

        /// <summary>The share of resampling that ignores the twisting function, so that no weight grows over tenfold.</summary>
        public const double UnguidedShare = 0.1;

        /// <summary>A tilt takes at most this share off a probability, which keeps the weights' tails light.</summary>
        public const double LargestCut = 0.75;

        /// <summary>The share of year effects that are drawn from their prior.</summary>
        public const double DefensiveShare = 0.01;

        /// <summary>In a block with more rows, events are integrated out in runs, of one event for so many rows.</summary>
        public const int LargestExactBlock = 20, RowsForEachInRun = 4;
    }

    /// <summary>The Metropolis-Hastings moves, while they adapt.</summary>
    public static class Moves
    {
        /// <summary>
        /// Crank-Nicolson steps at the start, of the shared coordinates and of a part's own. 1 is a fresh draw.
        /// </summary>
        public const float FirstStep = 0.6f, FirstPartStep = 0.8f, ShortestStep = 0.01f;

        /// <summary>The log of a step changes by the gain times how far its acceptance is above that wanted.</summary>
        public const double WantedAcceptance = 0.3, Gain = 2;

        /// <summary>Fresh draws that are accepted less often are given up.</summary>
        public const double UselessAcceptance = 0.02;

        /// <summary>At one temperature.</summary>
        public const int MostSweeps = 12;

        /// <summary>Moves go on until no coordinate is more correlated than this with where it stood.</summary>
        public const double WellMixed = 0.45, PartlyMixed = 0.75;

        /// <summary>The SD from which a jump draws one coordinate; the priors have about 1.</summary>
        public const double JumpSd = 1.3;
    }

    /// <summary>The way from the priors to the Kalman posterior.</summary>
    public static class Exploration
    {
        /// <summary>A tangled target has one batch for each coordinate, within these bounds.</summary>
        public const int FewestBatches = 16, MostBatches = 32;

        /// <summary>The efficiency that one rise of the power keeps.</summary>
        public const double Kept = 0.4;

        /// <summary>After so many steps the power jumps to its end.</summary>
        public const int MostSteps = 120;

        /// <summary>The particles at the last power below this give a thorough proposal its wide components.</summary>
        public const double BroadPower = 0.5;

        /// <summary>A thorough search of a tangled target: its mixture's components, and its longest rise.</summary>
        public const int ThoroughComponents = 4;

        /// <inheritdoc cref="ThoroughComponents"/>
        public const double ThoroughRise = 0.1;

        /// <summary>There is no thorough search if one evaluation of all its batches would cost more.</summary>
        public const long MostThoroughCost = 50_000_000;

        /// <summary>A thorough search whose log evidence is lower by this much has missed a mode, and is dropped.</summary>
        public const double LostEvidence = 2;

        /// <summary>More parts than this are <em>many</em>. Tempering all of them at once can end at a false mode.</summary>
        public const int MostPartsTempered = 12;

        /// <summary>Tempering the shared marginal alone: its rounds, the efficiency kept, and the search's factor.</summary>
        public const int MarginalRounds = 30;

        /// <inheritdoc cref="MarginalRounds"/>
        public const double MarginalKept = 0.25, MarginalFactor = 0.8;

        /// <summary>It ends at this power. Adaptation does the rest.</summary>
        public const double MarginalEnd = 0.75;

        /// <summary>From so many parts, a second mode of slow growth is looked for.</summary>
        public const int FewestPartsForModes = 5;

        /// <summary>After so many rounds, a search for a second mode ends if its log evidence trails the first's.</summary>
        public const int RivalRounds = 3;

        /// <summary>Early estimates are too low, so each part is allowed this much over the power, up to a bound.</summary>
        public const double RivalSlack = 0.08, MostSlack = 10;

        /// <summary>
        /// It keeps net reproduction below this, by a log penalty of so much for each part and each unit of its log.
        /// </summary>
        public const double SlowGrowth = 1.08, GrowthPenalty = 100;

        /// <summary>
        /// Of two modes, one whose log evidence is lower by this much is dropped. Otherwise each has at least this share.
        /// </summary>
        public const double NegligibleMode = 15, LeastModeShare = 0.15;
    }

    /// <summary>The form of a proposal.</summary>
    public static class Proposals
    {
        /// <summary>With more linked regions than this, each has a block of its own.</summary>
        public const int MostRegionsTangled = 6;

        /// <summary>The degrees of freedom of the shared block. A part's rise with the parts, since tails waste draws.</summary>
        public const double TangledFreedom = 8.5, SharedFreedom = 7, PartFreedom = 10, PartFreedomEach = 0.25;

        /// <summary>Defensive shares of the shared block: from near its priors, and from a widened copy of the fit.</summary>
        public const double PriorShare = 0.01, WideShare = 0.02, Widening = 1.8;

        /// <summary>
        /// A part's defensive share from near its priors, and the most that all the parts' shares may add up to.
        /// </summary>
        public const double PartPriorShare = 0.06, AllPartsPriorShare = 0.5;

        /// <summary>Beside parts the shared coordinates are few, so that this many components cost little.</summary>
        public const int SharedComponents = 8;

        /// <summary>Effective points needed for each number of a mixture's component, and for each feature of a map.</summary>
        public const int PointsEachNumber = 4, PointsEachFeature = 12, MostFeatures = 170;

        /// <summary>Rounds of expectation-maximisation after the components are split.</summary>
        public const int RoundsEachSplit = 3;

        /// <summary>A map leaves out a predictor whose t statistic is smaller.</summary>
        public const double LeastT = 2.5;

        /// <summary>The draws from whose quantiles a coordinate's skew is taken.</summary>
        public const int TailSample = 2048;
    }

    /// <summary>The rounds in which a proposal is fitted to its own weighted draws.</summary>
    public static class Adaptation
    {
        public static readonly AdaptationEffort Quick =
            new(Batches: 64, FirstComponents: 1, Components: 2, MostRounds: 5, FreshShare: 0.5, FirstShare: 0.1);

        public static readonly AdaptationEffort Thorough =
            new(Batches: 128, FirstComponents: 8, Components: 8, MostRounds: 4, FreshShare: 0.3, FirstShare: 0.3);

        /// <summary>A quick round needs no more than so many batches for each coordinate, beyond the fewest.</summary>
        public const int FewestBatches = 16, BatchesEachCoordinate = 4;

        /// <summary>Further rounds are made only while they promise something.</summary>
        public const int Rounds = 3;

        /// <summary>
        /// From this efficiency a proposal needs no more work. With parts, more is wasted on purpose, for safety.
        /// </summary>
        public const double GoodTangled = 0.45, GoodWithParts = 0.35;

        /// <summary>Adaptation goes on above this share of a good efficiency, or while it grows by this factor.</summary>
        public const double NearlyGood = 0.8, FastGrowth = 1.5;

        /// <summary>At this efficiency fresh draws say too little, and moves do the work.</summary>
        public const double Lost = 0.01;

        /// <summary>
        /// The power of the shared marginal that is fitted. Below 1, the proposal reaches further along ridges.
        /// </summary>
        public const double TangledFlattening = 0.8, SharedFlattening = 0.6;

        /// <summary>How far below 1 the power of the moves lies, up to so many coordinates of a target with parts.</summary>
        public const double MoveFlattening = 0.2, FlattenedCoordinates = 12;

        /// <summary>No fresh draw counts for more in a fit, and each effective one gives at most so many particles.</summary>
        public const double LargestWeight = 0.01, CopiesOfEach = 5;

        /// <summary>The share of a thorough fit that is of the exploration's broad particles.</summary>
        public const double BroadShare = 0.15;

        /// <summary>Particles after moves are counted as this share of independent ones.</summary>
        public const double Worth = 0.5;
    }

    /// <summary>The candidates among which each part chooses its own parameters.</summary>
    public static class Candidates
    {
        public const int Fewest = 2, Most = 64;

        /// <summary>Coupled blocks gain little from more, since each candidate is judged among other neighbours.</summary>
        public const int MostCoupled = 16;

        /// <summary>Before their variance is known, each part has one more candidate for so many parts.</summary>
        public const int PartsForEach = 6;

        /// <summary>The variance that all parts may add to a log weight: this much, more for each part, and at most.</summary>
        public const double Variance = 0.2, VarianceEachPart = 0.02, MostVariance = 0.8;
    }

    /// <summary>The search for posterior mass that a proposal seldom visits.</summary>
    public static class HiddenMass
    {
        /// <summary>Of a search.</summary>
        public const int Batches = 8;

        /// <summary>Where the proposal is not good: the batches of a search, and how many must find nothing.</summary>
        public const int HardBatches = 24, HardAttempts = 2;

        /// <summary>Of the mixture by which the search moves.</summary>
        public const int SearchComponents = 2;

        /// <summary>The search tempers to <c>proposal * weight^Power</c>, and on to the most while it finds nothing.</summary>
        public const double Power = 2.8, MostPower = 8;

        /// <summary>A target that costs more is not searched beyond the first of those.</summary>
        public const long MostDeepCost = 100_000;

        /// <summary>Of one step, as a share of the power reached.</summary>
        public const double LongestRise = 0.55;

        /// <summary>Mass counts as hidden where a weight is this many times the mean, and matters from this share.</summary>
        public const double HeavyWeight = 100, Matters = 0.0005;

        /// <summary>Beside a good proposal, a find is first spread in so many rounds, and dropped if it has less mass.</summary>
        public const int ProbeRounds = 2;

        /// <inheritdoc cref="ProbeRounds"/>
        public const double Negligible = 2e-4;

        /// <summary>A layer reaches out to where the weights are this many times less than heavy.</summary>
        public const double Fringe = 5;

        /// <summary>A layer's components, and the rounds of moves and fitting that spread it.</summary>
        public const int Components = 4, SpreadingRounds = 3;

        /// <summary>At one temperature of the search, or in one round of spreading.</summary>
        public const int MostSweeps = 6;

        /// <summary>A place is a fault of the Kalman filter if the particle filters' log estimates are so much lower.</summary>
        public const double FalseModeGap = 6;

        /// <summary>The search ends at so many layers, or at so many whose mass does not matter.</summary>
        public const int MostLayers = 8, MostTrifles = 2;

        /// <summary>The share of a proposal's draws that a new layer takes for each share of the mass, within bounds.</summary>
        public const double SharePerMass = 20, LeastShare = 0.02, MostShare = 0.2;
    }

    /// <summary>The regression that brings the Kalman likelihood nearer to the exact one.</summary>
    public static class Adjustment
    {
        public const int Batches = 16, MostRounds = 3, NewtonSteps = 6;

        /// <summary>It is tried below this efficiency of the correction, and kept if it explains this much variance.</summary>
        public const double GoodEfficiency = 0.6, MaterialVariance = 0.1;

        /// <summary>Each further part must add this much, since each finds a little by chance.</summary>
        public const double MaterialEachPart = 0.015;

        /// <summary>Where there are many parts, the most particles that one needs for this.</summary>
        public const int EnoughParticles = 32;

        /// <summary>A ratio counts as at most so many times what the regression expects.</summary>
        public const double LargestRatio = 6;
    }

    /// <summary>The tempering of a replicate, from the proposal to the Kalman posterior.</summary>
    public static class Tempering
    {
        public const int TrialBatches = 8, MostSteps = 40;

        /// <summary>The efficiency that one rise keeps, and the longest rise.</summary>
        public const double Kept = 0.7, LongestRise = 0.125;

        /// <summary>Only a proposal with less efficiency is tempered. For the others, more draws gain more than moves.</summary>
        public const double PoorEfficiency = 0.02;

        /// <summary>Without tempering, this many effective draws are made for each that is filtered, within a bound.</summary>
        public const double Oversampling = 1.2, MostOversampling = 20;

        /// <summary>
        /// The share of the filtered draws that is chosen without regard to the Kalman likelihood, so that a part of the
        /// posterior which that understates can still show itself. Moves undo much of that. It is raised after a restart.
        /// </summary>
        public const double DefensiveShare = 0.03, WaryShare = 0.15;

        /// <summary>It goes to the draws below this share of the mean weight, and within this range of its log.</summary>
        public const double SlightWeight = 0.2, DefendedRange = 20;
    }

    /// <summary>The particle filters' correction of the Kalman posterior.</summary>
    public static class Correcting
    {
        public const int TrialBatches = 2, MostParticles = 512;

        /// <summary>Bounds on one part's filter: its history in floats, and its cost for each year.</summary>
        public const long MostHistory = 10_000_000, MostCostPerStep = 400_000;

        /// <summary>The filters' work is doubled while that pays, and while their variances add up to more than this.</summary>
        public const double Variance = 0.5;

        /// <summary>A sum over many parts has lighter tails, so each further part allows more, up to a bound.</summary>
        public const double VarianceEachPart = 0.01, MostVariance = 1;

        /// <summary>
        /// A part gets candidates, and not particles, if its whole variance is so many times its filter's noise.
        /// </summary>
        public const double NoiseShare = 1.5;

        /// <summary>Above this variance no work within reason would do, and the filters get few particles.</summary>
        public const double HopelessVariance = 8;

        /// <inheritdoc cref="HopelessVariance"/>
        public const int HopelessParticles = 4;

        /// <summary>Below this efficiency, without the weights above this quantile, the correction comes in stages.</summary>
        public const double DirectEfficiency = 0.25, CappedAt = 0.99;

        /// <summary>The efficiency that a stage keeps.</summary>
        public const double Kept = 0.5;

        /// <summary>Between stages, each particle is filtered so many times afresh, each time after some cheap moves.</summary>
        public const int MostStages = 8, Refreshes = 2, CheapMoves = 4;
    }

    /// <summary>The replicates of a fit.</summary>
    public static class Replicates
    {
        /// <summary>The filtered draws of each.</summary>
        public const int Batches = 4;

        /// <summary>In the first round, and in that of a fit whose replicates are slow.</summary>
        public const int First = 24, Fewest = 16;

        /// <summary>
        /// If the proposal's main layer has no more than this share, the first round has up to so many, at this cost.
        /// </summary>
        public const double LayeredShare = 0.81, FirstIfLayered = 96, LayeredCost = 700_000_000;

        /// <summary>A replicate that costs more is slow.</summary>
        public const long SlowCost = 120_000_000;

        /// <summary>The cost after which a fit gives up, for each region-year and each effective draw wanted.</summary>
        public const double Patience = 100_000;

        /// <summary>A larger model gets no more patience.</summary>
        public const int MostRegionYears = 500;

        /// <summary>The largest raw weights that each keeps, from which the tail of them all is judged.</summary>
        public const int KeptWeights = 32;

        /// <summary>A tail is heavy if its Pareto k is above this, and one draw gives this share of the sum of squares.</summary>
        public const double HeavyK = 0.7, HeavyShare = 0.2;

        /// <summary>It is also heavy if one draw gives this share, since a lone weight moves k but little.</summary>
        public const double LoneShare = 0.4;

        /// <summary>A fit also learns once if its raw weights are worth less than this share of its filtered draws.</summary>
        public const double LeastEfficiency = 0.015;

        /// <summary>How often a fit learns from a heavy tail and starts again, and from how many of the heaviest draws.</summary>
        public const int MostRestarts = 2, LearntDraws = 4;
    }
}

/// <summary>How hard a proposal is adapted.</summary>
/// <param name="Batches">The fresh draws of a round.</param>
/// <param name="FirstComponents">Of each block's mixture at the start.</param>
/// <param name="Components">And afterwards.</param>
/// <param name="MostRounds">After which it stops, however poor.</param>
/// <param name="FreshShare">The most particles that a round replaces by fresh draws.</param>
/// <param name="FirstShare">Those that it takes from the exploration.</param>
internal sealed record AdaptationEffort(
    int Batches, int FirstComponents, int Components, int MostRounds, double FreshShare, double FirstShare)
{
    public int BatchesFor(Space space) => this != TuningSettings.Adaptation.Quick ? Batches
        : space.HasManyBlocks ? Batches / 2
        : Math.Min(
            Batches, TuningSettings.Adaptation.FewestBatches + TuningSettings.Adaptation.BatchesEachCoordinate * space.Dimension);
}
