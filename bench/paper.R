# The paper's experiments at full size. Figures go to bench/results/.
source("bench/common.R")
paper <- new.env()
source(system.file("paper", "experiments.R", package = "degnull"), paper)

show <- function(title, table) {
  do.call(table_head, c(title, as.list(names(table))))
  cells <- lapply(table, function(x) if (is.numeric(x)) figure(x) else x)
  invisible(do.call(Map, c(table_row, unname(cells))))
}

draw <- function(name, code) {
  file <- file.path("bench", "results", paste0(name, ".png"))
  grDevices::png(file, 1200, 420, res = 120)
  on.exit(grDevices::dev.off())
  code
}

shrink <- if (quick) 10 else 1
sizes <- 10^(3:6)[seq_len(4 - quick)]
internet <- network_degrees()[["as-22july06"]]
set.seed(1)

speedups <- paper$speedup_table(1e4 / shrink, runs = 2)
show("Table 1: ours, and the paper's in brackets", paper$beside_paper(speedups))
show("The claims about Table 1", paper$speedup_claims(speedups))
show(
  "Table 2: seconds, extrapolated in brackets",
  paper$timing_table(10^seq(3, 7 - quick, 0.5), limit = 200 / shrink^2)
)

sequences <- Filter(length, list(
  "α 2.1, z 2.05" = heavy(102500 / shrink, 2.1, 2.05),
  "near-tree" = near_tree(), "Internet, 2006" = internet
))
draw("disconnection", paper$plot_disconnection(
  sequences, c(1500, 10001, 20), 1e8 / shrink
))

widths <- paper$width_table(round(10^seq(3, 5.5 - quick, 0.5)), runs = 3)
show("The characteristic width", widths)
draw("widths", paper$plot_widths(widths))

show("Visits per attempt, α 2.5, z 3", paper$search_table(sizes, 2.5, 3))
show("The share of valid swaps", paper$validity_table(c(sequences, list(
  "α 2.5, z 6.7" = heavy(1e5), "3-regular" = rep(3, 1e4)
))))

for (setting in list(c(1e4, 2.1, 100), c(1e5, 2.1, 10), c(1e4, 2.5, 100))) {
  bias <- paper$bias_curve(setting[1] / shrink, setting[2], setting[3])
  draw(sprintf("bias-%d-%s", setting[1], setting[2]), plot(bias))
  show(
    sprintf(
      "G_CS relative to G, n = %s, α %s", figure(setting[1] / shrink),
      setting[2]
    ),
    bias[bias$graph == "G_CS" & bias$z %in% c(2.1, 6, 20), c(5, 2:4)]
  )
}
