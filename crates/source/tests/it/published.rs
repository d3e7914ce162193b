//! Publishers' own tables and workbooks, read with no flag.

mod corpus {
    use treelapse_source::{LoadOptions, NoticeKind};
    use treelapse_testkit::corpus;
    use treelapse_tree::{NodeId, Tree};

    use crate::support::load_path;

    fn nodes(tree: &Tree) -> usize {
        tree.node_count() - usize::from(tree.label(NodeId::ROOT).is_empty())
    }

    #[test]
    #[ignore = "needs TREELAPSE_CORPUS"]
    fn each_step_has_the_nodes_that_its_publisher_lists() {
        let published = corpus("data/published");
        for (path, count, expected) in [
            ("gtdb-archaea/versions", nodes as fn(&Tree) -> usize, &[14_522, 21_012, 27_154][..]),
            ("ictv-msl/versions", nodes, &[8480, 11_870, 13_672]),
            ("naics/versions", nodes, &[2209, 2196, 2125]),
            ("coldp-vespidae/versions", nodes, &[10_379, 10_379]),
            ("mammals-mdd/versions", Tree::leaf_count, &[6615, 6649, 6718]),
            ("mammals-mdd/versions", nodes, &[8751, 8787, 8852]),
            ("uat/csv", nodes, &[3094, 3093, 3096, 3299, 3297]),
        ] {
            let loaded = load_path(published.join(path), &LoadOptions::default()).unwrap();
            let counts: Vec<_> =
                loaded.sequence.steps().iter().map(|step| count(step.tree())).collect();
            assert_eq!(counts, expected, "{path}");
            assert!(
                loaded.notices.iter().all(|notice| notice.kind() != NoticeKind::PlansDiffer),
                "{path}"
            );
        }
    }
}
