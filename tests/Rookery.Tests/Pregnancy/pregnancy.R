# Fits the seven GAMs with mgcv and the maturation curve with nls, for each table in a CSV file of
# table, year, age, sampled and pregnant. Prints a line a model: table, model and its numbers.
# The second argument is the tolerance of mgcv's search, whose default is 1e-6.
suppressMessages(library(mgcv))
tables <- read.csv(commandArgs(trailingOnly = TRUE)[1])
tolerance <- as.numeric(commandArgs(trailingOnly = TRUE)[2])
say <- function(...) cat(paste(c(...), collapse = ";"), "\n", sep = "")

for (counts in split(tables, tables$table)) {
  smooth_age <- sprintf("s(age, k = %d)", min(5, length(unique(counts$age))))
  smooth_year <- sprintf("s(year, k = %d)", min(10, length(unique(counts$year))))
  formulas <- c(
    "f(age)" = "factor(age)", "s(age)" = smooth_age, "f(year)" = "factor(year)", "s(year)" = smooth_year,
    "f(age)+s(year)" = paste("factor(age) +", smooth_year), "s(age)+s(year)" = paste(smooth_age, "+", smooth_year),
    "s(age,year)" = sprintf("s(age, year, k = %d)", min(30, nrow(counts))))
  for (name in names(formulas)) {
    fit <- gam(as.formula(paste("cbind(pregnant, sampled - pregnant) ~", formulas[name])), binomial, counts,
               control = list(epsilon = tolerance / 10, newton = list(conv.tol = tolerance)))
    tests <- summary(fit)
    p <- if (name == "f(year)") tests$pTerms.pv else if (grepl("s(year)", name, fixed = TRUE)) tail(tests$s.pv, 1) else NaN
    say(counts$table[1], name, sum(fit$edf), fit$gcv.ubre, p, fitted(fit))
  }

  ages <- aggregate(cbind(pregnant, sampled) ~ age, counts, sum)
  curve <- nls(pregnant / sampled ~ top * plogis(rate * (age - 4.5)), ages, list(top = 0.9, rate = 2),
               weights = sqrt(sampled), control = list(tol = 1e-6, maxiter = 200))
  say(counts$table[1], "curve", coef(summary(curve))[, 1:2])
  say(counts$table[1], "limits", mapply(function(x, n) binom.test(x, n)$conf.int, ages$pregnant, ages$sampled))
}
