# As python.py, for gstat. Arguments: the number of neighbours, or 0 for all.
suppressMessages(library(gstat))
neighbours <- as.integer(commandArgs(TRUE)[1])
stations <- read.csv("stations.csv")
cells <- read.csv("cells.csv")
model <- vgm(1, "Exp", 10000, add.to = vgm(0.1, "Err", 0))
seconds <- function(at) {
  start <- Sys.time()
  found <<- krige(z ~ 1, ~ x + y, stations, at, model,
                  nmax = if (neighbours) neighbours else Inf, debug.level = 0)
  as.numeric(Sys.time() - start, units = "secs")
}
fixed <- seconds(cells[1:2, ])
writeLines(as.character(c(fixed, seconds(cells) - fixed)), "seconds.txt")
write.table(cbind(found$var1.pred, sqrt(found$var1.var)), "found.txt",
            row.names = FALSE, col.names = FALSE)
