destination: site
template:
  bootstrap: 5
reference:
  - title: Read a network, and choose its nulls
    contents: [read_network, null_model, degnull-input]
  - title: Test it
    contents:
      [null_test, network_statistics, small_world, rich_club, motif_test,
       nestedness_test, mixing_trace]
  - title: Tables and figures
    contents: [plot.degnull_test, degnull-tidy]
  - title: Draw graphs
    contents: [sample_null, sample_ensemble, sample_connected, shuffle_report]
  - title: Degrees and first graphs
    contents:
      [directed_degrees, check_degrees, realize_degrees, heavy_tailed_degrees]
  - title: The paper's measurements
    contents: [disconnection_probability, common_method_bias]
  - title: Options, limits and conditions
    contents: [degnull-package]
articles:
  - title: Articles
    navbar: ~
    contents: [degnull, choosing, uniformity, paper]
