//! The spanning forest of a tree method.

use plansep::{SeparateOptions, SpanningTree, TreeChoice};

use super::{Lists, components, search, sorted};

/// Checks that the forest spans the graph and is the one asked for. Returns each vertex's parent.
pub fn spanning(
    graph: &Lists,
    weights: &[u64],
    options: &SeparateOptions,
    tree: &SpanningTree,
) -> Vec<usize> {
    let (n, parent) = (graph.len(), tree.parent.iter().map(|v| v.index()).collect::<Vec<_>>());
    assert_eq!(parent.len(), n);
    let (roots, others): (Vec<_>, Vec<_>) = (0..n).partition(|&v| parent[v] == v);
    let mut children = vec![Vec::new(); n];
    for &v in &others {
        assert!(graph[v].contains(&parent[v]), "the tree invents an edge");
        children[parent[v]].push(v);
    }
    let in_tree: Vec<_> = search(&children, roots.clone()).into_iter().map(|v| v.expect("a cycle")).collect();

    let (least, asked) = (components(graph), options.root.map(|v| v.index()));
    let mut mass = vec![0; n];
    for v in 0..n {
        assert_eq!(
            in_tree[v].0,
            asked.filter(|&root| least[root] == least[v]).unwrap_or(least[v]),
            "wrong root"
        );
        mass[in_tree[v].0] += weights[v];
    }
    let root = tree.root.index();
    assert!(
        parent[root] == root && mass.iter().all(|&other| other <= mass[root]),
        "not the heaviest component"
    );
    assert_eq!(Some(tree.depth), in_tree.iter().filter(|found| found.0 == root).map(|found| found.1).max());

    match &options.tree {
        TreeChoice::Bfs => {
            assert!(search(graph, roots).into_iter().flatten().eq(in_tree), "not breadth first")
        }
        TreeChoice::Dfs => no_cross_edges(graph, &children, roots),
        TreeChoice::Edges(edges) => {
            let given = edges.iter().map(|edge| sorted(edge.map(|v| v.index())));
            assert_eq!(sorted(others.iter().map(|&v| sorted([v, parent[v]]))), sorted(given));
        }
        other => panic!("no check for {other:?}"),
    }
    parent
}

/// In preorder, every neighbour that was met earlier is still open.
fn no_cross_edges(graph: &Lists, children: &Lists, roots: Vec<usize>) {
    let mut closed = vec![false; graph.len()];
    let mut stack: Vec<_> = roots.into_iter().map(|root| (root, true)).collect();
    while let Some((v, entering)) = stack.pop() {
        if entering {
            assert!(graph[v].iter().all(|&w| !closed[w]), "not depth first");
            stack.push((v, false));
            stack.extend(children[v].iter().map(|&child| (child, true)));
        } else {
            closed[v] = true;
        }
    }
}
