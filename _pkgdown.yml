destination: site
template:
  bootstrap: 5
reference:
  - title: Test a network
    contents: [null_test, plot.degnull_test, small_world, rich_club, mixing_trace]
  - title: Draw graphs
    contents: [sample_connected, sample_ensemble, shuffle_report]
  - title: Degrees and first graphs
    contents: [check_degrees, realize_degrees, heavy_tailed_degrees]
  - title: The paper's measurements
    contents: [disconnection_probability, common_method_bias]
  - title: Input, options and conditions
    contents: [degnull-input, degnull-package]
articles:
  - title: Articles
    navbar: ~
    contents: [degnull, uniformity, paper]
