//! Takes links for routes toward sinks, and works out their demands from the packets.

use super::table::{LinkTable, Row};
use crate::error::Result;
use semistrong_graph::{MAX_DEMAND, Routes};

impl LinkTable {
    /// Makes each row a device and its next hop. A cycle, a second next hop, or a demand that does not
    /// follow from the packets is an error.
    pub fn convergecast(self) -> Result<Self> {
        if self.is_ordered {
            return Ok(self);
        }
        let mut table = self.directed()?;
        let mut leaving = vec![None::<&Row>; table.vertices];
        for row in &table.rows {
            if let Some(earlier) = leaving[row.ends[0] as usize].replace(row) {
                let (device, place) = (table.name(row.ends[0]), earlier.place());
                return Err(
                    table.fault(row, &format!("gives {device} a second next hop, after {place}"))
                );
            }
        }
        let routes = Routes::new(table.vertices, table.rows.iter().map(|row| row.ends));
        let mut relayed = vec![0; table.rows.len()];
        let mut demands = vec![None; table.rows.len()];
        for link in routes.upstream_first.iter().map(|&link| link as usize) {
            let row = &table.rows[link];
            let demand = relayed[link] + u64::from(row.needs.packets.unwrap_or(1));
            if demand > MAX_DEMAND.into() {
                return Err(table.fault(
                    row,
                    &format!("carries {demand} packets, past the limit of {MAX_DEMAND}"),
                ));
            } else if let Some(given) = row.needs.demand.filter(|&given| u64::from(given) != demand)
            {
                let cause = format!(
                    "has the demand {given}, but carries {demand}: on routes, demands follow from the packets"
                );
                return Err(table.fault(row, &cause));
            }
            demands[link] = Some(demand as u32);
            routes.onward[link].into_iter().for_each(|next| relayed[next as usize] += demand);
        }
        if let Some(link) = demands.iter().rposition(Option::is_none) {
            return Err(
                table.fault(&table.rows[link], "closes a cycle, so its packets never reach a sink")
            );
        }
        table.rows.iter_mut().zip(demands).for_each(|(row, demand)| row.needs.demand = demand);
        table.is_ordered = true;
        Ok(table)
    }
}
