use crate::diagnostic::Error;
use crate::document::{NodeId, Tree};
use crate::evaluate::plan::{Plan, Planner, Typed};
use crate::evaluate::run::{Focus, Memory, Run};
use crate::xpath::{Builder, Expr};

pub fn plan(x: &Builder, nodes: Expr) -> Result<Plan, Error> {
    Planner::new(&x.view(), "", "", &[]).plan(&[nodes], true)
}

/// The set that `nodes` selects from the document. Later runs find the tables that earlier ones have paid for,
/// and have to agree with them.
pub fn select(tree: &Tree, x: &Builder, nodes: Expr) -> Result<Vec<NodeId>, Error> {
    let plan = plan(x, nodes)?;
    let (Typed::Nodes(paths), root) = (&plan.roots[0], Focus::on(Tree::ROOT)) else { unreachable!() };
    let memory = Memory::new(&plan, tree);
    let run = Run::new(tree, &plan, &memory, 0);
    let (first, found) = (run.first(paths, root), run.select(paths, root));
    assert_eq!(first, found.first().copied(), "{:?}", x.print(nodes, "", None));
    for _ in 0..4 {
        assert_eq!(
            (run.select(paths, root), run.first(paths, root)),
            (found.clone(), first),
            "{:?}",
            x.print(nodes, "", None)
        );
    }
    Ok(found)
}
