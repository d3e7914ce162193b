//! A table of old and new ids or labels, attached to the steps that it joins.
