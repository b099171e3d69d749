// The statistics, by the file that holds them. Each writes its values to `out`.
// Counts that can pass 2^64 are summed as doubles.
#ifndef DEGNULL_FAMILIES_H
#define DEGNULL_FAMILIES_H

#include "statistics/view.h"

typedef void dn_statistic(dn_context *ctx, dn_view *view, double *out);

// triangles.c
dn_statistic dn_transitivity, dn_local_clustering, dn_weighted_clustering,
    dn_onnela_clustering, dn_triads, dn_vertex_clustering,
    dn_weighted_vertex_clustering;
// distances.c, and with weights lengths.c
dn_statistic dn_mean_distance, dn_diameter, dn_efficiency, dn_harmonic;
dn_statistic dn_weighted_distance, dn_weighted_efficiency, dn_weighted_harmonic;
// small.c, up to this many vertices. Its transitivity is of undirected graphs.
enum { DN_SMALL_GRAPH = 256 };
double dn_small_transitivity(dn_context *ctx, const dn_view *view);
dn_distances dn_small_distances(dn_context *ctx, const dn_view *view);
// betweenness.c
dn_statistic dn_betweenness, dn_weighted_betweenness;
// neighbours.c
dn_statistic dn_degree, dn_strength, dn_neighbour_degree,
    dn_weighted_neighbour_degree, dn_pagerank, dn_weighted_pagerank;
// pairs.c, which reads the view's question
dn_statistic dn_shared, dn_joined, dn_pair_weights, dn_group_edges,
    dn_group_weights;
// within.c, which does too
dn_statistic dn_set_edges, dn_set_component;
// likeness.c, which reads the view's argument
dn_statistic dn_assortativity_by, dn_overlap_with;
// modularity.c, which draws random numbers
dn_statistic dn_modularity, dn_membership;
// specialization.c
dn_statistic dn_h2, dn_d_prime;
// mixing.c
dn_statistic dn_assortativity, dn_reciprocity, dn_rich_club,
    dn_weighted_rich_club;
// The values of k, from 0, that leave two vertices of higher degree.
uint32_t dn_club_count(const dn_view *view);
// cohesion.c
dn_statistic dn_max_core, dn_coreness, dn_component_count, dn_largest_component;
// motifs.c
dn_statistic dn_motifs4;
// graphlets.c: the same without directions. `all` has the skeleton both ways.
void dn_graphlets(dn_context *ctx, dn_view *view, const dn_lists *all,
                  double *out);
// nestedness.c
dn_statistic dn_nodf, dn_weighted_nodf, dn_c_score;

#endif
