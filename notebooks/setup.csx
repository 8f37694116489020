// Every notebook's first cell imports this file. "dotnet build" and "alt new" fill bin; "alt run" needs no bin.
#r "bin/AltNotebooks.Core.dll"
#r "bin/AltNotebooks.Papers.dll"
#r "bin/AltNotebooks.dll"
#r "bin/MathNet.Numerics.dll"
#r "bin/Microsoft.Data.Analysis.dll"
#r "bin/Plotly.NET.dll"
#r "bin/Plotly.NET.CSharp.dll"

using AltNotebooks;
using AltNotebooks.Papers;
using Microsoft.Data.Analysis;
using Plotly.NET.CSharp;
using static System.Math;
using static AltNotebooks.Formula;
using GenericChart = Plotly.NET.GenericChart;
using StyleParam = Plotly.NET.StyleParam;
using Color = Plotly.NET.Color;

KernelExtension.Load();
