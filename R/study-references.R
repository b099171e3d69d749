# The works that methods_text() cites. A sentence cites one as "{key}", or as
# "{{key}}" to name its authors outside the brackets.

#' @param authors String: "Family, Initials" for each, between semicolons.
#' @param journal,volume,pages Strings. A book has its publisher as `journal`.
#' @noRd
new_work <- function(authors, year, title, journal, volume = NULL, pages = NULL,
                     doi = NULL) {
  names <- strsplit(strsplit(authors, "; ")[[1]], ", ")
  list(
    family = vapply(names, `[`, "", 1), given = vapply(names, `[`, "", 2),
    year = year, title = paste(title, collapse = " "), journal = journal,
    volume = volume, pages = pages, doi = doi
  )
}

cited_works <- list(
  almeida2008 = new_work(
    paste(
      "Almeida-Neto, M.; Guimar\u00e3es, P.; Guimar\u00e3es, P. R.;",
      "Loyola, R. D.; Ulrich, W."
    ), 2008, c(
      "A consistent metric for nestedness analysis in ecological systems:",
      "reconciling concept and measurement"
    ), "Oikos", "117", "1227-1239"
  ),
  almeida2011 = new_work(
    "Almeida-Neto, M.; Ulrich, W.", 2011, c(
      "A straightforward computational approach for measuring nestedness",
      "using quantitative matrices"
    ), "Environmental Modelling & Software", "26", "173-178"
  ),
  barrat = new_work(
    "Barrat, A.; Barth\u00e9lemy, M.; Pastor-Satorras, R.; Vespignani, A.",
    2004, "The architecture of complex weighted networks",
    "Proceedings of the National Academy of Sciences", "101", "3747-3752",
    "10.1073/pnas.0400087101"
  ),
  benjamini1995 = new_work(
    "Benjamini, Y.; Hochberg, Y.", 1995, c(
      "Controlling the false discovery rate: a practical and powerful approach",
      "to multiple testing"
    ), "Journal of the Royal Statistical Society Series B", "57", "289-300",
    "10.1111/j.2517-6161.1995.tb02031.x"
  ),
  benjamini2001 = new_work(
    "Benjamini, Y.; Yekutieli, D.", 2001, c(
      "The control of the false discovery rate in multiple testing under",
      "dependency"
    ), "Annals of Statistics", "29", "1165-1188", "10.1214/aos/1013699998"
  ),
  besag = new_work(
    "Besag, J.; Clifford, P.", 1989,
    "Generalized Monte Carlo significance tests", "Biometrika", "76", "633-642",
    "10.1093/biomet/76.4.633"
  ),
  bluethgen = new_work(
    "Bl\u00fcthgen, N.; Menzel, F.; Bl\u00fcthgen, N.", 2006,
    "Measuring specialization in species interaction networks", "BMC Ecology",
    "6", "9", "10.1186/1472-6785-6-9"
  ),
  carstens = new_work(
    "Carstens, C. J.; Berger, A.; Strona, G.", 2018, c(
      "A unifying framework for fast randomization of ecological networks with",
      "fixed (node) degrees"
    ), "MethodsX", "5", "773-780", "10.1016/j.mex.2018.06.018"
  ),
  colizza = new_work(
    "Colizza, V.; Flammini, A.; Serrano, M. A.; Vespignani, A.", 2006,
    "Detecting rich-club ordering in complex networks", "Nature Physics", "2",
    "110-115", "10.1038/nphys209"
  ),
  hochberg = new_work(
    "Hochberg, Y.", 1988,
    "A sharper Bonferroni procedure for multiple tests of significance",
    "Biometrika", "75", "800-803", "10.2307/2336325"
  ),
  holm = new_work(
    "Holm, S.", 1979, "A simple sequentially rejective multiple test procedure",
    "Scandinavian Journal of Statistics", "6", "65-70"
  ),
  hommel = new_work(
    "Hommel, G.", 1988, c(
      "A stagewise rejective multiple test procedure based on a modified",
      "Bonferroni test"
    ), "Biometrika", "75", "383-386", "10.2307/2336190"
  ),
  howes = new_work(
    "Howes, M.", 2023, "Markov chain Monte Carlo significance tests",
    "arXiv:2310.04924"
  ),
  humphries = new_work(
    "Humphries, M. D.; Gurney, K.", 2008, c(
      "Network 'small-world-ness': a quantitative method for determining",
      "canonical network equivalence"
    ), "PLoS ONE", "3", "e0002051", "10.1371/journal.pone.0002051"
  ),
  maslov = new_work(
    "Maslov, S.; Sneppen, K.", 2002,
    "Specificity and stability in topology of protein networks", "Science",
    "296", "910-913", "10.1126/science.1065103"
  ),
  milisav = new_work(
    "Milisav, F.; Bazinet, V.; Betzel, R. F.; Misic, B.", 2025,
    "A simulated annealing algorithm for randomizing weighted networks",
    "Nature Computational Science", "5", "48-64", "10.1038/s43588-024-00735-z"
  ),
  milo = new_work(
    paste(
      "Milo, R.; Shen-Orr, S.; Itzkovitz, S.; Kashtan, N.; Chklovskii, D.;",
      "Alon, U."
    ), 2002, "Network motifs: simple building blocks of complex networks",
    "Science", "298", "824-827", "10.1126/science.298.5594.824"
  ),
  onnela = new_work(
    "Onnela, J.-P.; Saram\u00e4ki, J.; Kert\u00e9sz, J.; Kaski, K.", 2005,
    "Intensity and coherence of motifs in weighted complex networks",
    "Physical Review E", "71", "065103", "10.1103/PhysRevE.71.065103"
  ),
  opsahl = new_work(
    "Opsahl, T.; Colizza, V.; Panzarasa, P.; Ramasco, J. J.", 2008,
    "Prominence and control: the weighted rich-club effect",
    "Physical Review Letters", "101", "168702", "10.1103/PhysRevLett.101.168702"
  ),
  stone = new_work(
    "Stone, L.; Roberts, A.", 1990,
    "The checkerboard score and species distributions", "Oecologia", "85",
    "74-79"
  ),
  strona = new_work(
    paste(
      "Strona, G.; Nappo, D.; Boccacci, F.; Fattorini, S.;",
      "San-Miguel-Ayanz, J."
    ), 2014, c(
      "A fast and unbiased procedure to randomize ecological binary matrices",
      "with fixed row and column totals"
    ), "Nature Communications", "5", "4114", "10.1038/ncomms5114"
  ),
  traag = new_work(
    "Traag, V. A.; Waltman, L.; van Eck, N. J.", 2019,
    "From Louvain to Leiden: guaranteeing well-connected communities",
    "Scientific Reports", "9", "5233", "10.1038/s41598-019-41695-z"
  ),
  viger = new_work(
    "Viger, F.; Latapy, M.", 2016, c(
      "Efficient and simple generation of random simple connected graphs with",
      "prescribed degree sequence"
    ), "Journal of Complex Networks", "4", "15-37", "10.1093/comnet/cnv013"
  ),
  watts = new_work(
    "Watts, D. J.; Strogatz, S. H.", 1998,
    "Collective dynamics of 'small-world' networks", "Nature", "393", "440-442",
    "10.1038/30918"
  ),
  westfall = new_work(
    "Westfall, P. H.; Young, S. S.", 1993, c(
      "Resampling-Based Multiple Testing: Examples and Methods for p-Value",
      "Adjustment"
    ), "Wiley"
  )
)

# "Besag and Clifford 1989"
short_citation <- function(work) {
  family <- work$family
  who <- if (length(family) > 2) paste(family[1], "et al.") else family
  paste(join_words(who), work$year)
}

full_citation <- function(work) {
  paste0(
    join_words(paste0(work$family, ", ", work$given)), " (", work$year, "). ",
    work$title, ". ", toString(c(work$journal, work$volume, work$pages)), ".",
    if (!is.null(work$doi)) paste0(" doi:", work$doi)
  )
}

as_bibentry <- function(work, key) {
  type <- if (!is.null(work$volume)) {
    list(
      "Article",
      journal = sub("&", "\\&", work$journal, fixed = TRUE),
      volume = work$volume, pages = sub("-", "--", work$pages)
    )
  } else if (startsWith(work$journal, "arXiv")) {
    list("Misc", note = work$journal)
  } else {
    list("Book", publisher = work$journal)
  }
  do.call(utils::bibentry, c(type, list(
    key = key, title = work$title, year = work$year, doi = work$doi,
    author = utils::person(as.list(work$given), as.list(work$family))
  )))
}
