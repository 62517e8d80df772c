"""The open project file, its settings, and the copies that keep it safe."""
