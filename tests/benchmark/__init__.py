"""Speed, as ratios within one run. `bin/benchmark` runs it; pytest does not."""
