# Fits one analysis in Stan, one chain a core, and ends with a line of figures for the benchmark to read.
#   Rscript stan.R canada PUPS.csv HARVEST.csv SE_MULTIPLIER
#   Rscript stan.R uk PUPS.csv LAST_SURVEY_YEAR [total]
#   Rscript stan.R uk-years PUPS.csv
#   Rscript stan.R canada-2016 DATA_FOLDER
# STAN_CHAINS, STAN_WARMUP and STAN_DRAWS (a chain) shorten a run, and STAN_SEED sets its seed.
# Compiled models are kept in the temporary folder.
suppressMessages(library(rstan))
args <- commandArgs(TRUE)
model <- args[1]
here <- dirname(gsub("~+~", " ", sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)), fixed = TRUE))
setting <- function(name, default) as.integer(Sys.getenv(name, default))

wide <- function(table, column, years) {
  values <- matrix(-1, length(years), length(unique(table$region)))
  values[cbind(table$year - years[1] + 1, match(table$region, unique(table$region)))] <- table[[column]]
  values
}

canada <- function(pups_file, harvest_file, multiplier) {
  pups <- read.csv(pups_file, comment.char = "#")
  harvest <- read.csv(harvest_file, comment.char = "#")
  h <- array(0, c(31, 3, 3))
  classes <- match(harvest$class, c("pups", "juveniles", "adults"))
  h[cbind(harvest$year - 1976, match(harvest$region, unique(pups$region)), classes)] <- harvest$removed
  list(
    data = list(T = 31, y = wide(pups, "estimate", 1977:2007), se = wide(pups, "se", 1977:2007) * multiplier, h = h),
    init = list(pa = .96, pp = .8, al = .876, rho = 2.3, g = .07, chi = c(9, 3, 10), first = c(.9, 1.9),
                z = array(0, c(31, 3, 9))),
    adapt_delta = .8, draws = 4000)
}

uk <- function(pups_file, last_survey, use_total) {
  pups <- subset(read.csv(pups_file), year <= last_survey)
  list(
    data = list(T = 29, y = wide(pups, "estimate", 1984:2012), cv = .098, scale = c(2500, 1250, 3750, 10000),
                use_total = use_total, total_t = 25, total = c(62914.7, 10.611, 2392.3)),
    init = list(pa = .95, pp = .45, al = .95, rho = 4, chi = c(4, 2.5, 3.2, 1.9), first = rep(1, 4), z = array(0, c(29, 4, 8))),
    adapt_delta = .9, draws = 4000)
}

uk_years <- function(pups_file) {
  list(
    data = list(T = 33, y = wide(read.csv(pups_file), "estimate", 1984:2016), cv = .089, scale = c(2500, 1250, 3750, 10000),
                total_t = 25, total = c(62914.7, 10.611, 2392.3)),
    init = list(ua = .85, pp = .4, uf = .8, rho = 4, year_sd = .5, chi = c(8, 2.5, 3.2, 1.9), first = rep(1, 4),
                z = array(0, c(33, 4, 8))),
    adapt_delta = .9, draws = 4000)
}

canada_2016 <- function(folder) {
  years <- 1960:2016
  read <- function(name) read.csv(file.path(folder, paste0("seal-", name, ".csv")), strip.white = TRUE)
  yearly <- function(table, columns, missing) {
    values <- rowSums(table[match(years, table$year), columns, drop = FALSE])
    unname(ifelse(is.na(values), missing, values))
  }
  pups <- lapply(c("pup-production-shelf", "pup-production-gulf"), read)
  removals <- lapply(c("removal-shelf", "removals-gulf"), read)
  females <- subset(read("reproductive"), year %in% years & nSampled > 0)
  by_age <- function(column) as.integer(tapply(females[[column]], pmin(females$age, 6), sum))
  list(
    data = list(
      T = length(years), y = sapply(pups, yearly, "obs", -1), se = sapply(pups, yearly, "se", -1),
      pups_removed = sapply(removals, yearly, c("canpup", "cullpup"), 0),
      older_removed = sapply(removals, yearly, c("nuisance", "science", "can1plus", "cull1plus"), 0),
      ice = cbind(1, yearly(read("ice-survival"), "survRate", 1)), sampled = by_age("nSampled"), pregnant = by_age("nPreg")),
    init = list(adult_survival = .96, pup_survival = c(.85, .7), fecundity = .86, maturation_rate = 2, maturation_age = 4.6,
                capacity = c(4, 4), log_first = c(0, 0), z = array(0, c(length(years), 2, 7)), z_first_adults = c(0, 0)),
    adapt_delta = .8, draws = 500)
}

job <- switch(model,
  canada = canada(args[2], args[3], as.numeric(args[4])),
  uk = uk(args[2], as.numeric(args[3]), length(args) > 3),
  "uk-years" = uk_years(args[2]),
  "canada-2016" = canada_2016(args[2]),
  stop("The model is canada, uk, uk-years or canada-2016."))

cache <- file.path(dirname(tempdir()), paste0(model, "-stan.rds"))
boost <- if (dir.exists("/usr/include/boost")) "/usr/include"
if (!file.exists(cache)) saveRDS(stan_model(file.path(here, paste0(model, ".stan")), boost_lib = boost), cache)
compiled <- readRDS(cache)

chains <- setting("STAN_CHAINS", 2)
warmup <- setting("STAN_WARMUP", 500)
wall <- system.time(fit <- sampling(
  compiled, job$data, chains = chains, cores = chains, iter = warmup + setting("STAN_DRAWS", job$draws), warmup = warmup,
  control = list(adapt_delta = job$adapt_delta), init = function() job$init, seed = setting("STAN_SEED", 1), refresh = 0,
  pars = intersect(c("z", "z_first_adults"), names(job$init)), include = FALSE))[["elapsed"]]

summary <- posterior::summarise_draws(as.array(fit), "mean", "sd", ~quantile(.x, c(.025, .975)), "rhat", "ess_bulk", "mcse_mean")
print(as.data.frame(summary), digits = 4)
total <- summary[summary$variable == "last_total", ]
cat(sprintf("result seconds=%.2f min_ess=%.1f divergent=%d total=%.1f total_sd=%.1f total_mcse=%.1f\n", wall,
            min(summary$ess_bulk[summary$variable != "lp__"]), get_num_divergent(fit), total$mean, total$sd, total$mcse_mean))
