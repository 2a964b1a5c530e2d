# Writes the trials of bench/accuracy.mjs as CSV: samples to fit, held-out samples, and gstat's estimates of those.
# Usage: Rscript accuracy.R FILE REPEATS SEED
suppressMessages({
  library(sp)
  library(gstat)
})
arguments <- commandArgs(trailingOnly = TRUE)
repeats <- as.integer(arguments[2])
set.seed(as.integer(arguments[3]))

# Surveys: a random two thirds to fit, the rest held out.
data(meuse, coalash, oxford)
survey <- function(x, y, value) function() {
  rows <- na.omit(data.frame(x, y, value))
  rows$held <- seq_len(nrow(rows)) %in% sample(nrow(rows), nrow(rows) %/% 3)
  rows
}
surveys <- c(
  list("meuse log zinc" = survey(meuse$x, meuse$y, log(meuse$zinc))),
  sapply(c("zinc", "cadmium", "copper", "lead", "om", "elev"), function(name) survey(meuse$x, meuse$y, meuse[[name]])),
  list(coalash = survey(coalash$x, coalash$y, coalash$coalash)),
  sapply(c("ELEV", "DEPTHCM", "PCLAY1", "MG1", "OM1", "CEC1", "PH1", "PHOS1", "POT1"),
         function(name) survey(oxford$XCOORD, oxford$YCOORD, oxford[[name]]))
)
names(surveys)[2:7] <- paste("meuse", names(surveys)[2:7])
names(surveys)[9:17] <- paste("oxford", names(surveys)[9:17])

# Fields in the unit square, drawn by Cholesky's method, with 300 uniform samples held out.
exponential <- function(range) function(h) exp(-3 * h / range)
spherical <- function(range) function(h) ifelse(h < range, 1 - 1.5 * h / range + 0.5 * (h / range)^3, 0)
smooth <- function(range) function(h) (1 + 4.75 * h / range) * exp(-4.75 * h / range)
gaussian <- function(range) function(h) exp(-3 * (h / range)^2)
nested <- function(h) 0.5 * spherical(0.08)(h) + 0.5 * spherical(0.6)(h)
uniform <- function(n) cbind(runif(n), runif(n))
clustered <- function(n) {
  centres <- uniform(n / 2)
  rbind(centres, centres[sample(n / 10, n / 2, replace = TRUE), ] + rnorm(n, sd = 0.01))
}
field <- function(correlation, nugget, n = 150, ratio = 1, layout = uniform, change = function(z, at) z) function() {
  at <- rbind(layout(n), uniform(300))
  angle <- runif(1, 0, pi)
  turned <- at %*% cbind(c(cos(angle), sin(angle)) / sqrt(ratio), c(-sin(angle), cos(angle)) * sqrt(ratio))
  covariance <- (1 - nugget) * correlation(as.matrix(dist(turned))) + diag(nugget, nrow(at))
  z <- drop(rnorm(nrow(at)) %*% chol(covariance))
  data.frame(x = at[, 1], y = at[, 2], value = change(z, at), held = seq_len(nrow(at)) > n)
}
skewed <- function(sigma) function(z, at) exp(sigma * z)
spiked <- function(z, at) z + 6 * rexp(length(z)) * (runif(length(z)) < 0.02)
plume <- function(z, at) z + 30 * exp(-colSums((t(at) - runif(2, 0.2, 0.8))^2 / c(0.1, 0.04)^2))
fields <- list(
  "exponential" = field(exponential(0.4), 0.1),
  "spherical" = field(spherical(0.3), 0.1),
  "smooth" = field(smooth(0.4), 0.01),
  "gaussian" = field(gaussian(0.3), 0.02),
  "nested, clustered" = field(nested, 0.1, n = 300, layout = clustered),
  "large nugget" = field(spherical(0.4), 0.7),
  "anisotropy 2:1" = field(spherical(0.35), 0.1, ratio = 2),
  "anisotropy 6:1" = field(exponential(0.4), 0.05, ratio = 6),
  "trend" = field(exponential(0.2), 0.2, change = function(z, at) z + 4 * at[, 1]),
  "skewed" = field(exponential(0.4), 0.1, change = skewed(0.7)),
  "very skewed" = field(spherical(0.3), 0.2, change = skewed(1.2)),
  "skewed, clustered" = field(nested, 0.15, n = 300, layout = clustered, change = skewed(0.6)),
  "cut at zero" = field(smooth(0.3), 0.1, n = 300, change = function(z, at) pmax(z + 0.5, 0)),
  "outliers" = field(spherical(0.4), 0.1, change = spiked),
  "hot spot" = field(exponential(0.6), 0.2, n = 200, change = plume),
  "10 samples" = field(spherical(0.7), 0.1, n = 10),
  "40 samples" = field(spherical(0.5), 0.1, n = 40),
  "800 samples" = field(nested, 0.1, n = 800)
)
names(fields) <- paste("simulated", names(fields))

# The baseline: the best of three types on the default classes, then ordinary kriging from all the samples.
trial <- function(rows) {
  known <- rows[!rows$held, ]
  rows$estimate <- rows$variance <- NA
  try(silent = TRUE, suppressWarnings(capture.output({
    model <- fit.variogram(variogram(value ~ 1, ~ x + y, known), vgm(c("Sph", "Exp", "Gau")))
    kriged <- krige(value ~ 1, ~ x + y, known, rows[rows$held, ], model, debug.level = 0)
    rows[rows$held, c("estimate", "variance")] <- kriged[c("var1.pred", "var1.var")]
  })))
  rows
}

sets <- c(surveys, fields)
trials <- lapply(names(sets), function(set) {
  do.call(rbind, lapply(seq_len(repeats), function(number) cbind(set, number, trial(sets[[set]]()))))
})
write.csv(do.call(rbind, trials), arguments[1], row.names = FALSE, na = "")
cat(sprintf("gstat %s", packageVersion("gstat")))
