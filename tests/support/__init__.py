"""What the tests share: paths, small inputs and models, the command line and real EnergyPlus."""
