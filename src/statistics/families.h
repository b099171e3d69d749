// The statistics, by the file that holds them. Each writes its values to `out`.
// Counts that can pass 2^64 are summed as doubles.
#ifndef DEGNULL_FAMILIES_H
#define DEGNULL_FAMILIES_H

#include "statistics/view.h"

typedef void dn_statistic(dn_context *ctx, dn_view *view, double *out);

// triangles.c
dn_statistic dn_transitivity, dn_local_clustering, dn_weighted_clustering,
    dn_triads;
// distances.c
dn_statistic dn_mean_distance, dn_diameter, dn_efficiency;
// mixing.c
dn_statistic dn_assortativity, dn_reciprocity, dn_rich_club,
    dn_weighted_rich_club;
// The values of k, from 0, that leave two vertices of higher degree.
uint32_t dn_club_count(const dn_view *view);
// cohesion.c
dn_statistic dn_max_core, dn_component_count, dn_largest_component;
// motifs.c
dn_statistic dn_motifs4;
// nestedness.c
dn_statistic dn_nodf, dn_c_score;

#endif
