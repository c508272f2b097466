// The example canada-2016, with each binomial replaced by a non-centred normal. It shares no code with Rookery.
// Herd 1 is the Scotian Shelf and herd 2 the Gulf. A herd's columns are pups, then females of ages 1 to 5, then 6 and older.
functions {
  real thin(real n, real p, real z) { return fmax(n * p + sqrt(n * p * (1 - p) + 1e-2) * z, 0); }
}
data {
  int T;
  matrix[T, 2] y;              // -1 where there was no survey
  matrix[T, 2] se;
  matrix[T, 2] pups_removed;   // both sexes
  matrix[T, 2] older_removed;  // both sexes, aged 1 and older
  matrix[T, 2] ice;            // multiplies the survival of that year's pups, after the survey
  int sampled[3];              // over all years, at ages 4, 5, and 6 and older
  int pregnant[3];
}
transformed data {
  vector[2] capacity_scale = [45000, 7500]';
  vector[2] first_median = [300, 2000]';
}
parameters {
  real<lower=0, upper=1> adult_survival;
  vector<lower=0, upper=1>[2] pup_survival;
  real<lower=0.5, upper=1> fecundity;
  real<lower=0> maturation_rate;
  real<lower=2> maturation_age;
  vector<lower=0>[2] capacity;  // in units of capacity_scale
  vector[2] log_first;          // about first_median
  matrix[2, 7] z[T];
  vector[2] z_first_adults;
}
transformed parameters {
  real last_total = 0;
  real ll = 0;
  {
    real at4 = fecundity * inv_logit(maturation_rate * (4 - maturation_age));
    real at5 = fecundity * inv_logit(maturation_rate * (5 - maturation_age));
    real pups_per_yearling =
      adult_survival^3 * (at4 + adult_survival * at5 + adult_survival^2 * fecundity / (1 - adult_survival));
    ll += binomial_lpmf(pregnant | sampled, [at4, at5, fecundity]');
    for (r in 1:2) {
      real r0 = 0.5 * pup_survival[r] * pups_per_yearling;
      real crowding = (r0 - 1) / (capacity[r] * capacity_scale[r]);
      real adult_births;
      vector[7] n;
      if (r0 <= 1) reject("no equilibrium");

      n[1] = first_median[r] * exp(log_first[r]);
      n[2] = thin(n[1], 0.5 * pup_survival[r] / (1 + crowding * n[1]), z[1, r, 1]);
      for (a in 3:6) n[a] = thin(n[a - 1], adult_survival, z[1, r, a - 1]);
      adult_births = fmax(n[1] - thin(n[5], at4, z[1, r, 6]) - thin(n[6], at5, z[1, r, 7]), 1e-2);
      n[7] = fmax((adult_births + sqrt(adult_births * (1 - fecundity)) * z_first_adults[r]) / fecundity, 0);

      for (t in 2:T) {
        real weaned = ice[t - 1, r] * pup_survival[r] / (1 + crowding * n[1]);
        real spared = 1;
        real birth_variance;
        if (older_removed[t - 1, r] > 0) spared = fmax(1 - 0.5 * older_removed[t - 1, r] / (sum(n[2:7]) + 1e-9), 0);
        n[7] = thin(spared * (n[7] + n[6]), adult_survival, z[t, r, 1]);
        for (k in 1:4) n[7 - k] = thin(spared * n[6 - k], adult_survival, z[t, r, k + 1]);
        n[2] = thin(fmax(n[1] - pups_removed[t - 1, r], 0), 0.5 * weaned, z[t, r, 6]);
        birth_variance = n[5] * at4 * (1 - at4) + n[6] * at5 * (1 - at5) + n[7] * fecundity * (1 - fecundity);
        n[1] = fmax(n[5] * at4 + n[6] * at5 + n[7] * fecundity + sqrt(birth_variance + 1e-2) * z[t, r, 7], 0);
        if (y[t, r] >= 0) ll += normal_lpdf(y[t, r] | n[1], se[t, r]);
      }
      last_total += n[1] + 2 * sum(n[2:7]);
    }
  }
}
model {
  adult_survival ~ beta(27.25, 1.43);
  pup_survival ~ beta(14, 6);
  maturation_rate ~ gamma(4, 2);
  maturation_age ~ normal(4.5, 1);
  capacity ~ gamma(4, 1);
  log_first ~ normal(0, sqrt(log(2)));
  for (t in 1:T) to_vector(z[t]) ~ std_normal();
  z_first_adults ~ std_normal();
  target += ll;
}
