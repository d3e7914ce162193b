//! Results that are kept from one preparation of a view to the next.

use std::{
    any::Any,
    collections::HashMap,
    fmt,
    hash::{BuildHasher as _, Hash, Hasher},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

/// A key that stands for a shared value by its identity, and keeps it alive.
#[derive(Debug)]
pub(crate) struct Same<T>(pub(crate) Arc<T>);

impl<T> Same<T> {
    pub(crate) fn of(shared: &Arc<T>) -> Self {
        Self(Arc::clone(shared))
    }
}

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Eq for Same<T> {}

impl<T> Hash for Same<T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        Arc::as_ptr(&self.0).hash(hasher);
    }
}

struct Entry {
    key: Box<dyn Any + Send>,
    value: Arc<dyn Any + Send + Sync>,
    /// How many sweeps have passed since it was last used.
    age: u32,
}

impl Entry {
    fn value_for<K: Eq + 'static, V: Send + Sync + 'static>(&self, key: &K) -> Option<Arc<V>> {
        (self.key.downcast_ref() == Some(key)).then(|| Arc::clone(&self.value).downcast().ok())?
    }
}

/// Values of any type by keys of any type. What goes unused is swept away.
#[derive(Default)]
pub(crate) struct Cache {
    entries: Mutex<HashMap<u64, Vec<Entry>>>,
}

impl Cache {
    /// The value for a key. No lock is held while it is computed, so that may use the cache too.
    pub(crate) fn get<K, V>(&self, key: K, compute: impl FnOnce() -> V) -> Arc<V>
    where
        K: Hash + Eq + Send + 'static,
        V: Send + Sync + 'static,
    {
        let hash = self.lock().hasher().hash_one(&key);
        let find = |bucket: &mut Vec<Entry>| {
            let (value, entry) =
                bucket.iter_mut().find_map(|entry| Some((entry.value_for(&key)?, entry)))?;
            entry.age = 0;
            Some(value)
        };
        if let Some(value) = self.lock().get_mut(&hash).and_then(find) {
            return value;
        }
        let value = Arc::new(compute());
        let mut entries = self.lock();
        let bucket = entries.entry(hash).or_default();
        // If another thread got there first, its value wins, so that a key has one identity.
        find(bucket).unwrap_or_else(|| {
            bucket.push(Entry { key: Box::new(key), value: value.clone(), age: 0 });
            value
        })
    }

    /// The value for a key, if there is one already. This does not count as a use.
    pub(crate) fn peek<K: Hash + Eq + 'static, V: Send + Sync + 'static>(
        &self,
        key: &K,
    ) -> Option<Arc<V>> {
        let entries = self.lock();
        let bucket = entries.get(&entries.hasher().hash_one(key))?;
        bucket.iter().find_map(|entry| entry.value_for(key))
    }

    /// Drops what has gone unused for more than `patience` sweeps.
    pub(crate) fn sweep(&self, patience: u32) {
        self.lock().retain(|_, bucket| {
            bucket.iter_mut().for_each(|entry| entry.age += 1);
            bucket.retain(|entry| entry.age <= patience + 1);
            !bucket.is_empty()
        });
    }

    /// Drops the entries whose key is not a `K` that passes.
    pub(crate) fn retain<K: 'static>(&self, keep: impl Fn(&K) -> bool) {
        for bucket in self.lock().values_mut() {
            bucket.retain(|entry| entry.key.downcast_ref().is_some_and(&keep));
        }
    }

    fn lock(&self) -> MutexGuard<'_, HashMap<u64, Vec<Entry>>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Cache {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Cache").finish_non_exhaustive()
    }
}
