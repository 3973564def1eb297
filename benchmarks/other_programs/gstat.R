# As python.py, for gstat. Arguments: the number of neighbours, or 0 for all; and "gstat" for the
# given model, "gstat_fitted" for a fitted one with height in the trend, or "gstat_simulating".
suppressMessages(library(gstat))
neighbours <- as.integer(commandArgs(TRUE)[1])
stations <- read.csv("stations.csv")
cells <- read.csv("cells.csv")
trend <- z ~ 1
model <- vgm(1, "Exp", 10000, add.to = vgm(0.1, "Err", 0))
since <- function(start) as.numeric(Sys.time() - start, units = "secs")
start <- Sys.time()
if (commandArgs(TRUE)[2] == "gstat_fitted") {
  trend <- z ~ height
  model <- fit.variogram(variogram(trend, ~ x + y, stations), vgm(c("Exp", "Sph", "Mat")))
}
realisations <- if (commandArgs(TRUE)[2] == "gstat_simulating") 100 else 0
if (realisations) model <- vgm(1, "Exp", 10000, 0.1)
fitting <- since(start)
seconds <- function(at) {
  start <- Sys.time()
  found <<- krige(trend, ~ x + y, stations, at, model, nsim = realisations,
                  nmax = if (neighbours) neighbours else Inf, debug.level = 0)
  since(start)
}
fixed <- seconds(cells[1:2, ])
writeLines(as.character(c(fitting + fixed, seconds(cells) - fixed)), "seconds.txt")
write.table(cbind(found[[3]], sqrt(abs(found[[4]]))), "found.txt",
            row.names = FALSE, col.names = FALSE)
