export { type Curve, plotSimulations } from './curves.ts';
export { mergeSimulations, type Simulation, type SimulationPoint } from './results.ts';
export { type SimulationOptions, simulate } from './simulate.ts';
