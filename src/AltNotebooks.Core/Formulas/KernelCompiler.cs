using System.Reflection.Emit;

namespace AltNotebooks;

/// <summary>
/// Writes the loops of a <see cref="KernelPlan"/> as IL: for each chunk of rows, every stage and then the outputs. A
/// dynamic method is always fully optimised, so a formula from a notebook cell runs as fast as a built-in one.
/// </summary>
internal sealed class KernelCompiler
{
    /// <summary>Few enough rows for every slot to stay in the first-level cache.</summary>
    private const int ChunkRows = 128;

    private const int Alignment = 64;

    private readonly VectorInstructions _vector;
    private readonly Formula[] _columns;
    private readonly KernelPlan _plan;
    private readonly DynamicMethod _method;
    private readonly ILGenerator _il;
    private readonly Dictionary<Formula, LocalBuilder> _invariants = [];
    private readonly List<double> _constants = [];
    private readonly LocalBuilder _first;
    private readonly LocalBuilder _rows;
    private readonly LocalBuilder _row;
    private readonly LocalBuilder _slots;
    private readonly LocalBuilder _table;

    private KernelCompiler(VectorInstructions vector, Formula[] columns, Formula[] outputs)
    {
        (_vector, _columns, _plan) = (vector, columns, new(columns, outputs));
        var reference = typeof(double).MakeByRefType();
        _method = new("AltKernel", null, [typeof(double[]), reference, typeof(nint), typeof(nint), reference, reference], typeof(VectorKernel).Module, skipVisibility: true) { InitLocals = false };
        _il = _method.GetILGenerator();
        (_first, _rows, _row, _slots) = (_il.DeclareLocal(typeof(nint)), _il.DeclareLocal(typeof(nint)), _il.DeclareLocal(typeof(nint)), _il.DeclareLocal(typeof(nint)));
        _table = _il.DeclareLocal(reference);
    }

    private enum Argument : short
    {
        Constants,
        Columns,
        Stride,
        Length,
        Scalars,
        Results,
    }

    public static VectorKernel.Loop Compile(VectorInstructions vector, Formula[] columns, Formula[] scalars, Formula[] outputs, bool sum) =>
        new KernelCompiler(vector, columns, outputs).Compile(scalars, sum);

    private VectorKernel.Loop Compile(Formula[] scalars, bool sum)
    {
        ReserveSlots();
        ComputeInvariants(scalars);
        var outputs = _plan.Outputs;
        var totals = outputs.Where(output => sum && !output.Is(0)).Distinct().ToDictionary(output => output, _ => _il.DeclareLocal(_vector.Type));
        foreach (var total in totals.Values)
        {
            _il.Emit(OpCodes.Ldc_R8, 0.0);
            _il.Emit(OpCodes.Call, _vector.Broadcast);
            _il.Emit(OpCodes.Stloc, total);
        }

        Loop(_first, ChunkRows, () => Push(Argument.Length), () =>
        {
            Push(Argument.Length);
            _il.Emit(OpCodes.Ldloc, _first);
            _il.Emit(OpCodes.Sub);
            PushNative(ChunkRows);
            _il.Emit(OpCodes.Call, typeof(Math).GetMethod(nameof(Math.Min), [typeof(nint), typeof(nint)])!);
            _il.Emit(OpCodes.Stloc, _rows);
            foreach (var (slots, values) in _plan.Stages)
            {
                RowLoop(values, emitter => Store(emitter, values, i => PushSlot(slots[i])));
            }

            RowLoop(sum ? [_columns[0], .. outputs] : outputs, emitter =>
            {
                foreach (var (output, total) in totals)
                {
                    emitter.Push(output);
                    emitter.Push(_columns[0]);
                    _il.Emit(OpCodes.Ldloc, total);
                    _il.Emit(OpCodes.Call, _vector.MultiplyAdd);
                    _il.Emit(OpCodes.Stloc, total);
                }

                Store(emitter, sum ? [] : outputs, i => PushColumn(Argument.Results, i));
            });
        });

        foreach (var (i, output) in outputs.Index().Where(output => totals.ContainsKey(output.Item)))
        {
            Push(Argument.Results);
            Offset(i);
            _il.Emit(OpCodes.Dup);
            _il.Emit(OpCodes.Ldind_R8);
            _il.Emit(OpCodes.Ldloc, totals[output]);
            _il.Emit(OpCodes.Call, _vector.OnVectors("Sum"));
            _il.Emit(OpCodes.Add);
            _il.Emit(OpCodes.Stind_R8);
        }

        _il.Emit(OpCodes.Ret);
        return _method.CreateDelegate<VectorKernel.Loop>(_constants.ToArray());
    }

    private void ReserveSlots()
    {
        PushNative((_plan.Slots.Count * ChunkRows * sizeof(double)) + Alignment);
        _il.Emit(OpCodes.Localloc);
        PushNative(Alignment - 1);
        _il.Emit(OpCodes.Add);
        PushNative(-Alignment);
        _il.Emit(OpCodes.And);
        _il.Emit(OpCodes.Stloc, _slots);
    }

    private void ComputeInvariants(Formula[] scalars)
    {
        var locals = new Dictionary<Formula, LocalBuilder>();
        foreach (var node in Formula.InOrder(_plan.Invariants.Keys))
        {
            if (node.Op == Op.Variable)
            {
                Push(Argument.Scalars);
                Offset(scalars.Contains(node) ? Array.IndexOf(scalars, node) : throw new InvalidOperationException($"'{node.Name}' is not an input."));
                _il.Emit(OpCodes.Ldind_R8);
            }
            else
            {
                ScalarEmitter.Push(_il, node, [.. node.Arguments.Select(argument => locals[argument])]);
            }

            _il.Emit(OpCodes.Stloc, locals[node] = _il.DeclareLocal(typeof(double)));
        }

        foreach (var (value, name) in _plan.Invariants)
        {
            _invariants[name] = locals[value];
        }
    }

    private void Loop(LocalBuilder counter, int step, Action pushEnd, Action body)
    {
        Label start = _il.DefineLabel(), test = _il.DefineLabel();
        PushNative(0);
        _il.Emit(OpCodes.Stloc, counter);
        _il.Emit(OpCodes.Br, test);
        _il.MarkLabel(start);
        body();
        _il.Emit(OpCodes.Ldloc, counter);
        PushNative(step);
        _il.Emit(OpCodes.Add);
        _il.Emit(OpCodes.Stloc, counter);
        _il.MarkLabel(test);
        _il.Emit(OpCodes.Ldloc, counter);
        pushEnd();
        _il.Emit(OpCodes.Blt, start);
    }

    private void RowLoop(Formula[] roots, Action<VectorEmitter> finish) => Loop(_row, _vector.Lanes, () => _il.Emit(OpCodes.Ldloc, _rows), () =>
    {
        // The JIT would hoist every constant into a register and then spill the values that matter. So each use reads a
        // place of its own, through an address that seems to vary: row >> 30 is always 0 within a chunk.
        Push(Argument.Constants);
        _il.Emit(OpCodes.Call, typeof(System.Runtime.InteropServices.MemoryMarshal).GetMethods().Single(m => m is { Name: "GetArrayDataReference", IsGenericMethod: true }).MakeGenericMethod(typeof(double)));
        _il.Emit(OpCodes.Ldloc, _row);
        _il.Emit(OpCodes.Ldc_I4, 30);
        _il.Emit(OpCodes.Shr);
        _il.Emit(OpCodes.Add);
        _il.Emit(OpCodes.Stloc, _table);
        finish(new(_il, _vector, roots, _columns, PushLeaf));
    });

    private void Store(VectorEmitter emitter, Formula[] values, Action<int> pushPlace)
    {
        for (int i = 0; i < values.Length; i++)
        {
            emitter.Push(values[i]);
            pushPlace(i);
            _il.Emit(OpCodes.Call, _vector.Store);
        }
    }

    private void PushLeaf(Formula leaf)
    {
        if (leaf.Op == Op.Constant)
        {
            _il.Emit(OpCodes.Ldloc, _table);
            Offset(_constants.Count);
            _constants.Add(leaf.Value);
            _il.Emit(OpCodes.Ldind_R8);
        }
        else if (_invariants.TryGetValue(leaf, out var local))
        {
            _il.Emit(OpCodes.Ldloc, local);
        }
        else if (_columns.Contains(leaf))
        {
            PushColumn(Argument.Columns, Array.IndexOf(_columns, leaf));
        }
        else
        {
            PushSlot(leaf);
        }

        _il.Emit(OpCodes.Call, leaf.Op == Op.Constant || _invariants.ContainsKey(leaf) ? _vector.Broadcast : _vector.Load);
    }

    /// <summary>Pushes an array and the offset of the current row in one of its columns.</summary>
    private void PushColumn(Argument array, int column)
    {
        Push(array);
        Push(Argument.Stride);
        PushNative(column);
        _il.Emit(OpCodes.Mul);
        _il.Emit(OpCodes.Ldloc, _first);
        _il.Emit(OpCodes.Add);
        _il.Emit(OpCodes.Ldloc, _row);
        _il.Emit(OpCodes.Add);
    }

    private void PushSlot(Formula slot)
    {
        _il.Emit(OpCodes.Ldloc, _slots);
        Offset(_plan.Slots.Values.ToList().IndexOf(slot) * ChunkRows);
        _il.Emit(OpCodes.Ldloc, _row);
    }

    private void Push(Argument argument) => _il.Emit(OpCodes.Ldarg, (short)argument);

    private void PushNative(int value)
    {
        _il.Emit(OpCodes.Ldc_I4, value);
        _il.Emit(OpCodes.Conv_I);
    }

    private void Offset(int doubles)
    {
        PushNative(doubles * sizeof(double));
        _il.Emit(OpCodes.Add);
    }
}
