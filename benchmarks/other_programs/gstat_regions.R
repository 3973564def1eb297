# For each case in cases.csv: the best fitting of four variograms, and kriging at the held-out rows.
# Height is in the trend where it varies. The mean and the variance go to found.txt.
suppressMessages(library(gstat))
rows <- read.csv("cases.csv")
predicted <- function(case) {
  stations <- case[case$held_out == 0, ]
  trend <- if (sd(stations$height) > 0) z ~ height else z ~ 1
  classes <- variogram(trend, ~ x + y, stations)
  model <- suppressWarnings(fit.variogram(classes, vgm(c("Exp", "Sph", "Gau", "Mat"))))
  krige(trend, ~ x + y, stations, case[case$held_out == 1, ], model, debug.level = 0)[, 3:4]
}
found <- do.call(rbind, lapply(split(rows, rows$case), predicted))
write.table(found, "found.txt", na = "nan", row.names = FALSE, col.names = FALSE)
