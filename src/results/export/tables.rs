//! Tidy CSV tables, which join on `community` and on node names.

use std::io::{self, Write};

use serde::Serialize;

use super::{Export, role_name};
use crate::graph::ComponentId;
use crate::results::hierarchy::hierarchy;
use crate::results::{Labeller, Unassigned};
use crate::text::inert;

struct Table<'a>(csv::Writer<&'a mut dyn Write>);

impl<'a> Table<'a> {
    fn new(out: &'a mut dyn Write, columns: &str) -> io::Result<Self> {
        writeln!(out, "{columns}")?;
        Ok(Self(csv::WriterBuilder::new().has_headers(false).quote_style(csv::QuoteStyle::NonNumeric).from_writer(out)))
    }

    fn row(&mut self, row: impl Serialize) -> io::Result<()> {
        // The crate's own conversion would hide that a pipe was closed.
        self.0.serialize(row).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        })
    }

    fn finish(mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Components are counted from 1, the largest first.
fn number(component: ComponentId) -> u32 {
    component.0 + 1
}

pub fn communities(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let columns = "community,rank,standing,psi,link_count,node_count,core_count,component,range_at_most,\
                   leading_members,cited_sources,title_words";
    let (mut table, labeller) = (Table::new(out, columns)?, Labeller::new(export.graph));
    for (community, members) in export.with_members() {
        let label = labeller.label(export.graph, &members);
        let lists = [label.leading_members, label.cited_sources, label.title_words];
        table.row((
            (community.id().to_string(), community.rank, community.standing, community.psi()),
            (community.size(), community.nodes, members.iter().filter(|member| member.is_core()).count()),
            (number(community.links().component(export.graph)), community.nearest_lower),
            lists.map(|list| inert(&list.join(" | ")).into_owned()),
        ))?;
    }
    table.finish()
}

pub fn grades(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let mut table = Table::new(out, "community,rank,node,grade,inner_degree,degree,position,label,role,year,title")?;
    for (community, members) in export.with_members() {
        let id = community.id().to_string();
        for member in members {
            let (name, about) = (export.graph.name(member.node), export.graph.description(member.node));
            table.row((
                (&id, community.rank, inert(name)),
                (member.grade(), member.inner, member.degree, member.position()),
                (inert(export.graph.label(member.node)), about.and_then(|about| about.role).map(role_name)),
                about.and_then(|about| about.year),
                about.and_then(|about| about.title.as_deref()).map(inert),
            ))?;
        }
    }
    table.finish()
}

pub fn links(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let mut table = Table::new(out, "community,rank,source,target")?;
    for community in export.communities {
        let id = community.id().to_string();
        for link in community.links().iter() {
            table.row((&id, community.rank, export.graph.ends(link).map(|node| inert(export.graph.name(node)))))?;
        }
    }
    table.finish()
}

pub fn relations(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let mut table = Table::new(out, "child,parent,child_rank,parent_rank,shared_link_count,share_of_child")?;
    for relation in hierarchy(export.graph, export.communities, export.containment) {
        let (child, parent) = (export.communities[relation.child], export.communities[relation.parent]);
        let ids = [child.id().to_string(), parent.id().to_string()];
        let share = f64::from(relation.shared_links) / f64::from(child.size());
        table.row((ids, child.rank, parent.rank, relation.shared_links, share))?;
    }
    table.finish()
}

pub fn unassigned(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let mut table = Table::new(out, "kind,node,other_node,component,whole_component")?;
    let (graph, unassigned) = (export.graph, Unassigned::by(export.graph, export.communities));
    let nodes = unassigned.nodes.iter().map(|&node| ("node", node, None));
    let links = unassigned.links.iter().map(|&link| graph.ends(link)).map(|[u, v]| ("link", u, Some(v)));
    for (kind, node, other) in nodes.chain(links) {
        let component = graph.component_of(node);
        let whole = unassigned.components.binary_search(&component).is_ok();
        let name = |node| inert(graph.name(node));
        table.row((kind, name(node), other.map(name), number(component), whole))?;
    }
    table.finish()
}
