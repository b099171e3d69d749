# Does _pkgdown.yml list every export, help page and vignette, and nothing else?
site <- yaml::read_yaml("_pkgdown.yml")
listed <- function(part) unlist(lapply(site[[part]], `[[`, "contents"))

pages <- lapply(list.files("man", "[.]Rd$", full.names = TRUE), function(file) {
  page <- tools::parse_Rd(file)
  unlist(page[vapply(page, attr, "", "Rd_tag") == "\\alias"])
})
shown <- Filter(function(aliases) any(aliases %in% listed("reference")), pages)
exports <- parseNamespaceFile(basename(getwd()), dirname(getwd()))$exports
vignettes <- sub("[.]Rmd$", "", list.files("vignettes", "[.]Rmd$"))

faults <- c(
  setdiff(c(exports, unlist(pages), listed("reference")), unlist(shown)),
  setdiff(vignettes, listed("articles")), setdiff(listed("articles"), vignettes)
)
if (length(faults) > 0) {
  stop("_pkgdown.yml is wrong about: ", toString(faults), call. = FALSE)
}
