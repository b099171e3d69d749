# Tables with more than two columns. "/" ends a line.

# The kind, and the numbers of vertices and edges.
size_of <- function(graph) {
  paste(kind_of_graph(graph), igraph::vcount(graph), igraph::ecount(graph))
}

# The table as a file, and as a data frame.
forms_of <- function(text, header = TRUE) {
  lines <- lines_of(text)
  list(file_of(lines), utils::read.csv(
    text = sub("^#", "", lines), header = header, check.names = FALSE
  ))
}

# What each line of a question gives.
answers_to <- function(x) {
  error <- expect_refused(read_network(x), "ambiguous")
  vapply(error$fixes, function(fix) {
    size_of(quietly(eval(parse(text = fix), list(x = x))))
  }, "", USE.NAMES = FALSE)
}

test_that("ends that the names and the values agree on are read", {
  for (case in list(
    c(
      "#ID,Gene A,Gene B / 901,11,12 / 902,11,13 / 903,11,14 / 904,11,15",
      "undirected 5 4"
    ),
    c(
      "id,friend1,friend2,friend3 / 1,2,3,4 / 2,3,, / 3,4,5, / 4,5,, / 5,1,,",
      "directed 5 8"
    ),
    c(
      "pupil,sex,pal_1,pal_2 / a,f,b,c / b,m,a, / c,f,d,a / d,m,,",
      "directed 4 5"
    ),
    c(
      "site,plant,bee / N,p1,b1 / N,p1,b2 / N,p2,b1 / S,p2,b2 / S,p3,b1",
      "two-mode 5 5"
    ),
    c(
      paste(
        "a,b,family1,family2 / u,v,x,x / u,w,x,y / v,w,x,y / w,z,y,y /",
        "u,z,x,y"
      ),
      "undirected 4 5"
    ),
    c("winner,loser / a,b / b,c / a,c / c,d", "directed 4 4"),
    c("origin,destination,km / a,b,2 / b,c,4 / a,c,3", "undirected 3 3"),
    c("Gene A,Gene B / a,b / a,c / a,d", "undirected 4 3"),
    c("plant,bee / a,b / a,c / a,d", "two-mode 4 3"),
    c("id1,id2 / a,1 / a,2 / b,3", "two-mode 5 3"),
    c("from,to,weight / a,b,2 / b,c,0 / c,d,1", "undirected 4 3"),
    c("from,to,hour,rate / a,b,0,-1 / b,c,1,0 / c,d,2,1", "undirected 4 3")
  )) {
    for (x in forms_of(case[1])) {
      expect_no_warning(graph <- suppressMessages(read_network(x)))
      expect_same(size_of(graph), case[2], label = case[1])
    }
  }
  expect_identical(
    gist_of_text("#ID\tGene A\tGene B / 7\t1\t2 / 8\t1\t3 / 9\t1\t4"),
    c("undirected", "1 2", "1 3", "1 4")
  )
})

test_that("a tree or a weighted list is not taken for a numbered table", {
  for (text in c(
    "2 1 4 / 3 1 2 / 4 2 2 / 5 2 7 / 6 3 1 / 7 6 3",
    "i,j,gap / 2,1,4 / 3,1,2 / 4,2,2 / 5,2,7 / 6,3,1 / 7,6,3",
    "child,parent,gap / 2,1,4 / 3,1,2 / 4,2,2 / 5,2,7 / 6,3,1 / 7,6,3"
  )) {
    expect_no_warning(found <- gist_of_text(text))
    expect_match(found[2], "^1 2")
    expect_length(found, 7)
  }
})

test_that("a question offers the right reading, and each of its lines runs", {
  for (case in list(
    c(
      paste(
        "LINK,A,B,t0,t1,t2 / 0,1,2,6,0,0 / 1,1,3,4,0,0 / 2,2,3,5,0,0 /",
        "3,3,1,2,0,0"
      ),
      "directed 3 4"
    ),
    c(
      paste(
        "ego,alter,friend,advice / 1,2,1,0 / 1,3,0,1 / 2,1,0,0 / 2,3,1,0 /",
        "3,1,0,0 / 3,2,0,0"
      ),
      "directed 3 2"
    ),
    c("sp1,sp2,sp3 / 3,1,2 / 1,4,2 / 2,5,1 / 6,2,3", "two-mode 7 12"),
    c(
      "id,sire,dam / a,0,0 / b,0,0 / c,a,b / d,a,b / e,c,b / f,c,d",
      "directed 6 8"
    ),
    c(
      paste(
        "like,post_id,user_id / 1,7,2 / 2,5,7 / 3,7,3 / 4,9,2 / 5,5,2 /",
        "6,9,8 / 7,4,3 / 8,6,8"
      ),
      "two-mode 9 8"
    ),
    c(
      "cup,match,team1,team2 / 0,19,a,b / 0,17,c,a / 0,14,b,c / 0,11,d,c",
      "undirected 4 4"
    ),
    c(
      paste(
        ",site,fly_sp,herb_sp,n / 1,N,f,x,2 / 2,N,g,x,0 / 3,N,f,y,1 /",
        "4,N,g,y,3 / 5,S,f,x,1 / 6,S,h,z,0"
      ),
      "two-mode 6 4"
    )
  )) {
    for (x in thinned(forms_of(case[1]), 1)) {
      expect_true(case[2] %in% answers_to(x), label = case[1])
    }
  }
  routes <- file_of(lines_of(paste(
    "X1,10,AAA,1,BBB,2 / X1,10,BBB,2,CCC,3 / X2,\\N,CCC,3,AAA,1 /",
    "AAA,12,AAA,1,CCC,3"
  )))
  error <- expect_refused(read_network(routes), "ambiguous")
  expect_match(error$fixes, "columns = c(3, 5)", fixed = TRUE, all = FALSE)
  sets <- "s1 gA gB gC / s2 gB gC gA / s3 gA / s4 gD gB gA gC"
  expect_true("two-mode 8 11" %in% answers_to(file_of(lines_of(sets))))
  expect_length(gist_of_text(sets, format = "adjacency"), 12)
})

test_that("an odd reading has a warning, whose line gives the other one", {
  for (case in list(
    c(
      "TF,gene / Crp,araC / Crp,fis / Fis,crp / AraC,araB / Fis,araC", "names",
      "directed 4 5"
    ),
    c(
      "who,ant,bee,cod / 1,0,1,1 / 2,0,0,1 / 3,0,0,0", "bipartite",
      "directed 3 3"
    ),
    c("from,to,by / a,b,x / b,c,NA / NA,a,y", "names", "undirected 3 2"),
    c(
      "pupil,course,mark / 1,1,5 / 1,2,4 / 2,3,4 / 3,1,2 / 4,2,5 / 5,3,1",
      "bipartite", "two-mode 8 6"
    ),
    c("a,x,2 / b,x,3 / c,y,1 / d,y,1 / e,z,4", "columns", "two-mode 8 5"),
    c("FROM_DAM,TO_DAM,MW / a,b,5 / b,c,2 / a,c,1", "directed", "directed 3 3"),
    c("dst_ip,src_ip / a,b / b,c / a,c", "directed", "directed 3 3"),
    c("1;3;2021-11-01 / 2;3;2021-11-02", "bipartite", "undirected 3 2"),
    c("from,to / a,b / a,c / d,e", "bipartite", "undirected 5 3"),
    c("Gene A,Gene B / a,b / a,c / d,e", "bipartite", "two-mode 5 3"),
    c(
      "giver,taker,kin,help.rate / a,b,0,0.2 / b,c,-1,0 / c,d,1,0.5", "zeros",
      "undirected 4 2"
    ),
    c("from,to,count / a,b,2 / b,c,0 / c,d,1", "zeros", "undirected 4 2")
  )) {
    file <- file_of(lines_of(case[1]))
    warning <- expect_warning(
      suppressMessages(read_network(file)),
      class = paste0("degnull_warning_", case[2])
    )
    line <- sub(
      ".* (read_network[(]\".*)[.]$", "\\1", conditionMessage(warning)
    )
    expect_no_warning(graph <- suppressMessages(eval(parse(text = line))))
    expect_same(size_of(graph), case[3], label = case[1])
  }
})

test_that("the message shows each column's role, and the unused numbers", {
  expect_message(
    read_network(file_of(lines_of("plant,bee,visits / p1,b1,3 / p1,b2,1"))),
    paste0(
      "<end> +<end> +<unused>\n +plant +bee +visits *\n +p1 +b1 +3.*",
      "not used: \"visits\".*columns = c[(]\"plant\", \"bee\", \"visits\""
    )
  )
})

test_that("headers, comments and fences are told from the data", {
  path <- c("undirected", "a b", "b c")
  for (text in c(
    "``` / a b / b c / ```", "| from | to | / |---|---| / | a | b | / |b|c|"
  )) {
    expect_identical(gist_of_text(text), path)
  }
  expect_identical(gist_of_text("# Directed / 1 2 / 2 3 / 3 1")[1], "directed")
  expect_identical(
    gist_of_text("Drug,Gene,Proof / a,x,high / b,y,high / c,z,high"),
    c("two-mode", "a x", "b y", "c z")
  )
  expect_identical(
    quietly(
      gist_of(file_of(lines_of("7 1 1 / 9 1 3 / 8 2 1 / 16 2 1"), ".mtx"))
    ),
    c("two-mode", "1 7 1", "1 9 3", "16 2 1", "2 8 1")
  )
  expect_refused(gist_of_text("a / b / c"), "graph", "3 rows")
  nested <- data.frame(from = 1:3, to = 2:4, at = I(diag(3)))
  expect_refused(read_network(nested), "graph", "inside a column")
})

test_that("a table of vertices gives attributes, order and isolated vertices", {
  edges <- file_of(lines_of("Source,Target,Type / 1,2,Directed / 2,3,Directed"))
  nodes <- lines_of(
    "Label,Id,x,zip / Cy,3,0.5,01 / Al,1,2,02 / Di,4,,03 / Bo,2,1,04"
  )
  graph <- suppressMessages(read_network(edges, vertices = file_of(nodes)))
  expect_identical(gist(graph), c("directed", "1 2", "2 3"))
  expect_identical(igraph::vertex_attr(graph), list(
    name = c("3", "1", "4", "2"), Label = c("Cy", "Al", "Di", "Bo"),
    x = c(0.5, 2, NA, 1), zip = c("01", "02", "03", "04")
  ))
  expect_refused(
    read_network(edges, vertices = file_of(nodes[-2])), "vertices",
    "lacks \"3\""
  )
  expect_refused(
    read_network(edges, vertices = file_of(c(nodes, nodes[2]))), "vertices",
    "repeated"
  )
  expect_refused(read_network(edges, vertices = 3), "argument", "vertices")
  visits <- data.frame(plant = c("a", "a", "b"), bee = c("x", "y", "y"))
  species <- data.frame(
    name = c("x", "a", "z", "b", "y"), guild = c("B", "P", "B", "P", "B")
  )
  graph <- suppressMessages(read_network(visits, vertices = species))
  expect_identical(igraph::V(graph)$type, species$guild == "B")
  expect_identical(gist(graph), c("two-mode", "a x", "a y", "b y"))
  error <- expect_refused(
    read_network(visits, vertices = species[1]), "vertices"
  )
  expect_same(size_of(quietly(eval(parse(text = error$fix)))), "undirected 5 3")
})
