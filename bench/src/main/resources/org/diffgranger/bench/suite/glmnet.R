# Times glmnet on one lasso path per target, at the loosest threshold that meets the tolerance.
# Prints: seconds, worst relative violation, threshold, version.
arguments <- commandArgs(trailingOnly = TRUE)
suppressMessages(library(glmnet))
x <- as.matrix(read.csv(arguments[1]))
lambda <- scan(arguments[2], quiet = TRUE)
tolerance <- as.numeric(arguments[3])
past <- x[-nrow(x), ]
present <- x[-1, ]
gram <- crossprod(past) / nrow(past)
cross <- crossprod(past, present) / nrow(past)

path <- function(j, threshold) {
  glmnet(past, present[, j], lambda = lambda, standardize = FALSE, intercept = FALSE,
         thresh = threshold, maxit = 1e8, type.gaussian = "covariance")$beta
}

violation <- function(j, beta) {
  beta <- as.matrix(beta)
  if (ncol(beta) < length(lambda)) return(Inf)
  relative <- sweep(gram %*% beta - cross[, j], 2, lambda, "/")
  max(ifelse(beta == 0, abs(relative) - 1, abs(relative + sign(beta))))
}

targets <- seq_len(ncol(x))
for (threshold in 10^-(7:24)) {
  if (violation(1, path(1, threshold)) > tolerance) next
  seconds <- system.time(paths <- lapply(targets, path, threshold))[["elapsed"]]
  worst <- max(mapply(violation, targets, paths))
  if (worst <= tolerance) break
}
again <- system.time(lapply(targets, path, threshold))[["elapsed"]]
cat(min(seconds, again), worst, threshold, as.character(packageVersion("glmnet")), "\n")
