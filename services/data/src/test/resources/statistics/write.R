# Writes the files beside it, which hold made-up rows, with R's package haven: Rscript write.R
library(haven)
visits <- data.frame(
  sex = labelled(c(1, 2, 2, 1), c(male = 1, "féminin" = 2)),
  pain = labelled_spss(c(0, 4, 10, 99), c(none = 0, worst = 10, refused = 99), na_values = 99),
  income_last_year = labelled_spss(c(1234.5, -1, -8, 70000), na_range = c(-9, -1)),
  seen = as.Date(c("2024-01-31", NA, "2024-02-01", "1959-12-31")),
  zip = c("02139", "10001", "", "02139"),
  town = c("Aaaaaaaüü", "Zürich", strrep("é", 200), "Bern"))
write_sav(visits, "visits.sav", compress = "byte")
write_sav(visits, "visits-plain.sav", compress = "none")
write_sav(visits, "visits.zsav", compress = "zsav")
