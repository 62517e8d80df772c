"""The Interlinear tab."""
