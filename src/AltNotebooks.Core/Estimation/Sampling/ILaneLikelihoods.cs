using System.Runtime.Intrinsics;

namespace AltNotebooks;

/// <summary>
/// The likelihoods of up to eight chains, for proposals that move a single parameter. Chain i has lane i of every
/// vector.
/// </summary>
internal interface ILaneLikelihoods
{
    /// <summary>The log-likelihoods with one parameter at these working values, and the others as last kept.</summary>
    Vector512<double> Try(int parameter, Vector512<double> workingValues);

    /// <summary>Keeps the values last tried, in the lanes that have all bits set.</summary>
    void Keep(Vector512<double> accepted);
}
