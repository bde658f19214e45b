"""The empty room that the boxes and the generated pairs are built on."""

SHELL = """Version, 25.2;
SimulationControl, No, No, No, {design_day}, Yes;
Timestep, 1;
Building, Box, 0, Suburbs, 0.5, 0.5, MinimalShadowing, 25, 1;
SizingPeriod:DesignDay, Cold, 1, 21, WinterDesignDay, -20, 0, , , Wetbulb, -20, , , , ,
  98934, 4.9, 270, No, No, No, ASHRAEClearSky, , , , , 0;
GlobalGeometryRules, UpperLeftCorner, Counterclockwise, Relative;
Schedule:Constant, On, , 1;
Material, Slab, Smooth, 0.1, 1, 2000, 900;
Construction, Floor, Slab;
Zone, Room, 0, 0, 0, 0, 1, 1, 3, 30000;
BuildingSurface:Detailed, Floor, Floor, Floor, Room, , Ground, , NoSun, NoWind, , 4,
  100, 100, 0, 100, 0, 0, 0, 0, 0, 0, 100, 0;
Output:SQLite, SimpleAndTabular;
Output:JSON, TimeSeriesAndTabular;
"""
