# Times glmnet on one lasso path per target, at the loosest threshold from its default down that
# meets the tolerance. Arguments: the rows, the penalties and the tolerance, which may be Inf.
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
seconds <- function(expression) system.time(expression)[["elapsed"]]
probes <- targets[seq(1, length(targets), length.out = 12)]
for (threshold in 10^-(7:24)) {
  if (!all(sapply(probes, function(j) violation(j, path(j, threshold)) <= tolerance))) next
  first <- seconds(paths <- lapply(targets, path, threshold))
  worst <- max(mapply(violation, targets, paths))
  if (worst <= tolerance) break
}
stopifnot(worst <= tolerance)
cat("first=", 1000 * first, "\n", sep = "")
if (first < 8) {
  again <- replicate(if (first < 1) 3 else 1, seconds(lapply(targets, path, threshold)))
  cat("iterations=", paste(1000 * again, collapse = " "), "\n", sep = "")
}
cat("answer=", worst, "; glmnet ", as.character(packageVersion("glmnet")), ", thresh=", threshold,
    if (threshold == 1e-7) " (its default)", "\n", sep = "")
