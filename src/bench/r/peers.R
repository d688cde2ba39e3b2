# RSpectra and PRIMME for the benchmark. A line with a file, a library and k comes in; "seconds lower upper failure" goes out.
suppressMessages({
  library(Matrix)
  loadNamespace("RSpectra")
  invisible(loadNamespace("PRIMME"))
})

tolerance <- 1e-6

# The numbers of a little-endian .npy array in C order, with its sides as an attribute.
read_npy <- function(connection) {
  on.exit(close(connection))
  readBin(connection, "raw", 8)
  header <- readChar(connection, readBin(connection, "integer", size = 2), useBytes = TRUE)
  sides <- as.numeric(strsplit(sub(".*'shape': \\(([^)]*)\\).*", "\\1", header), ", *")[[1]])
  type <- sub(".*'descr': '<(..)'.*", "\\1", header)
  mode <- if (startsWith(type, "f")) "double" else "integer"
  structure(readBin(connection, mode, prod(sides), size = as.integer(substring(type, 2))), sides = sides)
}

# R stores by columns, so arrays are taken as their transposes, which have the same norm.
load_matrix <- function(name) {
  if (endsWith(name, ".mtx")) {
    return(as(as(readMM(name), "CsparseMatrix"), "dMatrix"))
  }
  if (endsWith(name, ".npy")) {
    a <- read_npy(file(name, "rb"))
    attributes(a) <- list(dim = rev(attr(a, "sides")))
    return(a)
  }
  member <- function(array) as.vector(read_npy(unz(name, paste0(array, ".npy"), "rb")))
  new("dgCMatrix", i = member("indices"), p = member("indptr"), x = member("data"), Dim = rev(member("shape")))
}

words <- strsplit(readLines(file("stdin"), n = 1), "\t")[[1]]
k <- as.integer(words[3])
began <- Sys.time()
a <- load_matrix(words[1])
# PRIMME's tolerance is on the residual, whose square is about the error of a value.
norm <- min(switch(words[2],
  rspectra = RSpectra::svds(a, k = k, nu = 0, nv = 0, opts = list(tol = tolerance))$d,
  primme = PRIMME::svds(a, k, tol = sqrt(tolerance) / 10)$d
))
seconds <- as.numeric(Sys.time() - began, units = "secs")
cat(sprintf("%.17g %.17g %.17g \n", seconds, norm * (1 - tolerance), norm * (1 + tolerance)))
