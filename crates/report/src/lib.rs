//! A report on a changing hierarchy, as HTML or Markdown.
