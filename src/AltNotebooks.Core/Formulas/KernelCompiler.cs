using System.Reflection;
using System.Reflection.Emit;

namespace AltNotebooks;

/// <summary>
/// Writes a <see cref="VectorKernel"/>'s loop as IL. Whatever depends on no column is computed once, before the loop. A
/// dynamic method is always fully optimised, so a formula from a notebook cell runs as fast as a built-in one.
/// </summary>
internal sealed class KernelCompiler
{
    private readonly VectorInstructions _vector;
    private readonly Formula[] _columns;
    private readonly Formula[] _scalars;
    private readonly DynamicMethod _method;
    private readonly ILGenerator _il;
    private readonly LocalBuilder _row;
    private readonly Dictionary<Formula, LocalBuilder> _locals = [];

    public KernelCompiler(VectorInstructions vector, Formula[] columns, Formula[] scalars)
    {
        (_vector, _columns, _scalars) = (vector, columns, scalars);
        var reference = typeof(double).MakeByRefType();

        // The unused first argument binds the delegate to an object, which spares every call a shuffle of its arguments.
        _method = new("AltKernel", null, [typeof(object), reference, typeof(nint), typeof(nint), reference, reference], typeof(VectorKernel).Module, skipVisibility: true);
        _il = _method.GetILGenerator();
        _row = _il.DeclareLocal(typeof(nint));
    }

    private enum Argument : short
    {
        Columns = 1,
        Stride,
        Length,
        Scalars,
        Results,
    }

    public VectorKernel.Loop Compile(Formula[] formulas, bool sum)
    {
        var outputs = VectorMath.Expand(formulas);
        Formula[] roots = sum ? [_columns[0], .. outputs] : outputs;
        var order = Formula.InOrder(roots);
        var varying = new HashSet<Formula>(_columns);
        varying.UnionWith(order.Where(node => node.Arguments.Any(varying.Contains)));

        // A local holds what is used twice, what the loop takes from before it, and each column, which a store may overwrite.
        var uses = order.SelectMany(node => node.Arguments).Concat(roots).CountBy(node => node).ToDictionary();
        var kept = order.Where(varying.Contains).SelectMany(node => node.Arguments).Where(node => !varying.Contains(node)).Concat(roots).Concat(_columns).ToHashSet();
        var named = order.Where(node => node.Op != Op.Constant && (uses[node] > 1 || kept.Contains(node))).ToLookup(varying.Contains);
        var totals = outputs.Where(output => sum && !output.Is(0)).Distinct().ToDictionary(output => output, _ => _il.DeclareLocal(_vector.Type));

        Assign(named[false]);
        Label body = _il.DefineLabel(), test = _il.DefineLabel();
        _il.Emit(OpCodes.Br, test);
        _il.MarkLabel(body);
        Assign(named[true]);
        foreach (var (output, total) in totals)
        {
            Push(output);
            Push(_columns[0]);
            _il.Emit(OpCodes.Ldloc, total);
            Call(_vector.MultiplyAdd);
            _il.Emit(OpCodes.Stloc, total);
        }

        for (int i = 0; i < outputs.Length && !sum; i++)
        {
            Push(outputs[i]);
            PushPlace(Argument.Results, i);
            Call(_vector.Store);
        }

        _il.Emit(OpCodes.Ldloc, _row);
        _il.Emit(OpCodes.Ldc_I4, _vector.Lanes);
        _il.Emit(OpCodes.Add);
        _il.Emit(OpCodes.Stloc, _row);
        _il.MarkLabel(test);
        _il.Emit(OpCodes.Ldloc, _row);
        Push(Argument.Length);
        _il.Emit(OpCodes.Blt, body);
        for (int i = 0; i < outputs.Length; i++)
        {
            if (totals.TryGetValue(outputs[i], out var total))
            {
                AddToResult(i, total);
            }
        }

        _il.Emit(OpCodes.Ret);
        return _method.CreateDelegate<VectorKernel.Loop>(new object());
    }

    private void Assign(IEnumerable<Formula> nodes)
    {
        foreach (var node in nodes)
        {
            Push(node);
            _il.Emit(OpCodes.Stloc, _locals[node] = _il.DeclareLocal(_vector.Type));
        }
    }

    private void AddToResult(int index, LocalBuilder total)
    {
        PushAddress(Argument.Results, index);
        _il.Emit(OpCodes.Dup);
        _il.Emit(OpCodes.Ldind_R8);
        _il.Emit(OpCodes.Ldloc, total);
        Call("Sum");
        _il.Emit(OpCodes.Add);
        _il.Emit(OpCodes.Stind_R8);
    }

    private void Push(Formula node)
    {
        if (_locals.TryGetValue(node, out var local))
        {
            _il.Emit(OpCodes.Ldloc, local);
            return;
        }

        switch (node.Op)
        {
            case Op.Constant:
                _il.Emit(OpCodes.Ldc_R8, node.Value);
                Call(_vector.Broadcast);
                break;
            case Op.Variable when _columns.Contains(node):
                PushPlace(Argument.Columns, Array.IndexOf(_columns, node));
                Call(_vector.Load);
                break;
            case Op.Variable:
                PushAddress(Argument.Scalars, _scalars.Contains(node) ? Array.IndexOf(_scalars, node) : throw new InvalidOperationException($"'{node.Name}' is not an input."));
                _il.Emit(OpCodes.Ldind_R8);
                Call(_vector.Broadcast);
                break;
            case Op.Add or Op.Subtract when IsLooseProduct(node.A):
                Call(_vector.MultiplyAdd, node.A.A, node.A.B, node.Op == Op.Add ? node.B : -node.B);
                break;
            case Op.Add or Op.Subtract when IsLooseProduct(node.B):
                Call(_vector.MultiplyAdd, node.Op == Op.Add ? node.B.A : -node.B.A, node.B.B, node.A);
                break;
            case Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Negate or Op.Sqrt:
                Call(node.Op.ToString(), node.Arguments);
                break;
            case Op.IfLess:
                Call("LessThan", node.A, node.B);
                Call("ConditionalSelect", node.Arguments[2..]);
                break;
            case Op.AndBits:
                Call("BitwiseAnd", node.Arguments);
                break;
            case Op.AddBits or Op.IntoExponent or Op.OutOfExponent:
                PushIntegerOperation(node);
                break;
            default:
                Push(node.A);
                Push(node.Arguments.Length > 1 ? node.B : 0);
                _il.Emit(OpCodes.Ldc_I4, (int)node.Op);
                _il.Emit(OpCodes.Ldc_R8, node.Value);
                Call(_vector.LaneByLane);
                break;
        }
    }

    private void PushIntegerOperation(Formula node)
    {
        Call("AsInt64", node.A);
        if (node.Op == Op.AddBits)
        {
            Call("AsInt64", node.B);
            Call(_vector.OnVectors("Add", typeof(long)));
        }
        else
        {
            _il.Emit(OpCodes.Ldc_I4, 52);
            Call(_vector.Shift(node.Op == Op.IntoExponent ? "ShiftLeft" : "ShiftRightLogical"));
        }

        Call(_vector.OnVectors("AsDouble", typeof(long)));
    }

    private bool IsLooseProduct(Formula node) => node.Op == Op.Multiply && !_locals.ContainsKey(node);

    private void Push(Argument argument) => _il.Emit(OpCodes.Ldarg, (short)argument);

    /// <summary>Pushes an array and the offset of the current row in one of its columns.</summary>
    private void PushPlace(Argument array, int column)
    {
        Push(array);
        Push(Argument.Stride);
        _il.Emit(OpCodes.Ldc_I4, column);
        _il.Emit(OpCodes.Mul);
        _il.Emit(OpCodes.Ldloc, _row);
        _il.Emit(OpCodes.Add);
    }

    private void PushAddress(Argument array, int index)
    {
        Push(array);
        _il.Emit(OpCodes.Ldc_I4, index * sizeof(double));
        _il.Emit(OpCodes.Add);
    }

    private void Call(string name, params Formula[] arguments) => Call(_vector.OnVectors(name), arguments);

    private void Call(MethodInfo method, params Formula[] arguments)
    {
        Array.ForEach(arguments, Push);
        _il.Emit(OpCodes.Call, method);
    }
}
