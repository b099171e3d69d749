destination: site
template:
  bootstrap: 5

reference:
- title: Read and write networks
  contents:
  - read_network
  - write_network
  - degnull-input
- title: Say what the nulls keep
  contents:
  - null_model
- title: Test the whole network
  contents:
  - null_test
  - small_world
  - rich_club
  - motif_test
  - nestedness_test
  - modularity_test
  - network_statistics
  - assortativity_by
- title: Find the unusual pairs, vertices, groups and sets
  contents:
  - pair_test
  - vertex_test
  - group_test
  - set_test
- title: Test many networks
  contents:
  - test_each
  - threshold_network
  - plot.degnull_each
- title: Plot and tabulate results
  contents:
  - plot.degnull_test
  - plot.degnull_tally
  - plot.degnull_sets
  - degnull-tidy
  - methods_text
- title: Draw nulls
  contents:
  - sample_null
  - sample_ensemble
  - sample_connected
- title: Check the chains
  contents:
  - mixing_trace
  - shuffle_report
- title: Work with degrees
  contents:
  - check_degrees
  - directed_degrees
  - realize_degrees
  - sample_degrees
  - heavy_tailed_degrees
- title: Repeat Viger and Latapy's measurements
  contents:
  - disconnection_probability
  - common_method_bias
- title: Options, limits and conditions
  contents:
  - degnull-package

articles:
- title: Articles
  navbar: ~
  contents:
  - degnull
  - choosing
  - many-networks
  - pairs
  - gene-sets
  - simulation
  - equivalents
  - uniformity
  - paper
