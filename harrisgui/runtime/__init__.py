"""What every layer may use: kernels, threads, progress, arrays, files and errors."""
