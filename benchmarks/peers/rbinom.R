# Rscript rbinom.R PAIRS.csv REPEATS. Prints the nanoseconds for one draw at the file's n and p: the median of twenty timings.
args <- commandArgs(TRUE)
pairs <- read.csv(args[1], colClasses = "numeric")
count <- nrow(pairs) * as.integer(args[2])
seconds <- replicate(20, system.time(rbinom(count, pairs$n, pairs$p))[["elapsed"]])
cat(1e9 * median(seconds) / count)
