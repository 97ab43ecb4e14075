import { Braces, Eye, ListOrdered, Table2, Zap } from '@lucide/vue'
import type { Component } from 'vue'
import type { SchemaObject } from '@/sql/schema'

export const OBJECT_ICONS: Readonly<Record<SchemaObject['kind'], Component>> = {
  table: Table2,
  shadow: Table2,
  internal: Table2,
  virtual: Braces,
  view: Eye,
  index: ListOrdered,
  trigger: Zap,
}
