export type StorageLevel = string;
