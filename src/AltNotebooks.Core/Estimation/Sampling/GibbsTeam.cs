using System.Runtime.Intrinsics;

namespace AltNotebooks;

/// <summary>
/// Runs several Gibbs chains in step. One chain spends much of its time waiting for each exponential to feed the next;
/// in step, they fill one another's waits. Each keeps its own random numbers, and gives the draws that it would alone.
/// </summary>
internal static class GibbsTeam
{
    /// <summary>A lone chain cannot fill the longer waits of a team's kernels, and is quicker without them.</summary>
    public const int Fewest = 2;

    public static void Run(GibbsChain[] chains, ILaneLikelihoods likelihoods)
    {
        var first = chains[0];
        int lanes = Vector512<double>.Count;
        var proposals = new double[first.Sites * lanes];
        Span<double> values = stackalloc double[lanes];
        for (int sweep = 1, last = first.Sweeps; sweep <= last; sweep++)
        {
            for (int lane = 0; lane < chains.Length; lane++)
            {
                chains[lane].Propose();
                for (int site = 0; site < first.Sites; site++)
                {
                    proposals[(site * lanes) + lane] = chains[lane].ProposalAt(site);
                }
            }

            for (int site = 0; site < first.Sites; site++)
            {
                likelihoods.Try(first.ParameterAt(site), Vector512.Create(proposals, site * lanes)).CopyTo(values);
                long accepted = 0;
                for (int lane = 0; lane < chains.Length; lane++)
                {
                    accepted |= chains[lane].Decide(site, values[lane]) ? 1L << lane : 0;
                }

                if (accepted != 0)
                {
                    likelihoods.Keep(LanesOf(accepted));
                }
            }

            foreach (var chain in chains)
            {
                chain.EndSweep(sweep);
            }
        }
    }

    /// <summary>All bits set in each lane whose bit is.</summary>
    private static Vector512<double> LanesOf(long bits)
    {
        var bitOfLane = Vector512.Create(1L, 2, 4, 8, 16, 32, 64, 128);
        return Vector512.Equals(Vector512.Create(bits) & bitOfLane, bitOfLane).AsDouble();
    }
}
