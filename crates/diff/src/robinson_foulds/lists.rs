//! Many short lists in one allocation.

/// Lists that lie end to end. A sample of trees has millions of short lists, and giving each its own
/// allocation would take a tenth of the time, both to get them and to free them.
#[derive(Debug)]
pub(super) struct Lists<Item> {
    items: Vec<Item>,
    /// Where each list starts, and where the last ends.
    bounds: Vec<usize>,
}

impl<Item> Default for Lists<Item> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0] }
    }
}

impl<Item: Copy + Default> Lists<Item> {
    /// So many lists, from items that each name their list. A list keeps the order of its items.
    pub(super) fn sorted(count: usize, items: impl Iterator<Item = (u32, Item)> + Clone) -> Self {
        let mut bounds = vec![0; count + 2];
        items.clone().for_each(|(list, _)| bounds[list as usize + 2] += 1);
        (2..bounds.len()).for_each(|list| bounds[list] += bounds[list - 1]);
        // The entry after a list's own counts up from its start, and so ends as the next one's start.
        let mut all = vec![Item::default(); bounds[count + 1]];
        items.for_each(|(list, item)| {
            all[bounds[list as usize + 1]] = item;
            bounds[list as usize + 1] += 1;
        });
        bounds.pop();
        Self { items: all, bounds }
    }

    pub(super) fn push(&mut self, list: impl IntoIterator<Item = Item>) {
        self.items.extend(list);
        self.bounds.push(self.items.len());
    }

    pub(super) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub(super) fn get(&self, list: usize) -> &[Item] {
        &self.items[self.bounds[list]..self.bounds[list + 1]]
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[Item]> + Clone {
        self.bounds.array_windows().map(|&[start, end]| &self.items[start..end])
    }
}

#[test]
fn sorting_keeps_the_order_within_each_list() {
    let lists = Lists::sorted(4, [(2, 'a'), (0, 'b'), (2, 'c')].into_iter());
    assert_eq!(lists.iter().map(String::from_iter).collect::<Vec<_>>(), ["b", "", "ac", ""]);
}
