/** A link of format 1. Links like it are in forums, so it must always open, and mean the same. */
export const STORED_LINK =
  'v1/eJw9zkFuwkAMBdCrWBYLkEIkQOpiJBZdtV101SVhYRKHDp1MRh5PACGk3qS36AU4QK9UDam69Pf7si8Y-yQ1o8F-d-Ba4Ulu37cvhkvlAQZy0MEaPB_hQAOVSa0rnym-v1LYvKlYvy_gxes2625a4c9nhTNYw6ry18pjgZIcRzQ4sETbewOLyt8zkytzsI2BkDQPADF1HcnZwKMH6xs-cQMUo937jr1CTc7FrMuRt710BiZKsmedTj74nE9PBnKJRyF8FKv8j8qQRlj8sdno2NPOcWOgJRf5_nisyREaXJaLFRYYpA99JBfRbLBOIpabeWRVFtwW2DobAjd5GZLmRGmHBvkUnK2tYpFLsRc0D8vrL5AefUI';

export const STORED_STATE = {
  source: 'object Größe {\n  val m = new java.util.HashMap[String, Int]\n  m("π") = 3\n}\n',
  rules:
    'version: 1\nrules:\n  - id: put\n    summary: An indexed assignment calls put.\n    form: $target($key) = $value\n    rewrite: $target.put($key, $value)\n    enabled: false\n',
  scala: '2.13',
  proposals: ['curried-setter'],
  flipped: ['put'],
  tab: 'explicit',
  cursor: 62,
};
