# From data frames at two sites to one model, and to predictions as a data frame.
#
# Start two participants and connect them (see sites.sh and 1-connect.sh), then run: Rscript examples/train.R
# It needs httr and jsonlite. In real use each site runs only its own half, with its own token.

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
root <- if (length(script)) file.path(dirname(script), "..") else "."

site <- function(letter, port, name) {
  token <- Sys.getenv(paste0(letter, "_TOKEN"))
  if (token == "") token <- readLines(file.path(root, "entente-data", name, "admin-token"), warn = FALSE)
  list(url = Sys.getenv(paste0(letter, "_URL"), paste0("http://127.0.0.1:", port)), token = token)
}

# A data frame goes as CSV, and a list as JSON. A vector of one becomes a single value, which stands for a list too.
api <- function(site, method, path, body = NULL) {
  if (is.data.frame(body)) {
    file <- tempfile(fileext = ".csv")
    on.exit(unlink(file))
    write.csv(body, file, row.names = FALSE, na = "", fileEncoding = "UTF-8")
    body <- httr::upload_file(file)
  } else if (!is.null(body)) {
    body <- jsonlite::toJSON(body, auto_unbox = TRUE, digits = NA)
  }
  answer <- httr::VERB(method, paste0(site$url, "/api/v1", path), body = body,
                       httr::add_headers(Authorization = paste("Bearer", site$token)), httr::accept_json())
  content <- jsonlite::fromJSON(httr::content(answer, "text", encoding = "UTF-8"))
  if (httr::http_error(answer)) stop(content$detail)
  content
}

await_proposal <- function(site, id) {
  for (attempt in 1:600) {
    if (id %in% api(site, "GET", "/sessions?state=PROPOSED")$items$id) return(invisible())
    Sys.sleep(0.1)
  }
  stop("The proposal has not arrived. GET /peers/NAME at the proposer says why.")
}

a <- site("A", 8080, "biscoe")
b <- site("B", 8081, "dream")
penguins <- read.csv(file.path(root, "services/participant/src/main/resources/sample/penguins.csv"))
penguins$year <- NULL

# Each site gives its own rows to its own participant.
invisible(api(a, "PUT", "/datasets/penguins", subset(penguins, island == "Biscoe")))
invisible(api(b, "PUT", "/datasets/penguins", subset(penguins, island == "Dream")))

# A proposes, and B approves.
members <- c(api(a, "GET", "/identity")$name, api(b, "GET", "/identity")$name)
session <- api(a, "POST", "/sessions", list(dataset = "penguins", label = "species", exclude = "island", members = members))
await_proposal(b, session$id)
invisible(api(b, "POST", paste0("/sessions/", session$id, "/approve")))

while (is.null(session$result) && is.null(session$error)) {
  session <- api(b, "GET", paste0("/sessions/", session$id, "?wait=60"))
}
if (!is.null(session$error)) stop(session$error$detail)

# B has no Gentoo of its own, yet its model knows one. Predictions come in the order of the rows.
new <- na.omit(penguins)
predictions <- api(b, "POST", paste0("/models/", session$result$model, "/predict"), new)$predictions

print(table(species = new$species, label = predictions$label))
cat(sprintf("accuracy %.3f\n", mean(new$species == predictions$label)))
