// Univer ends a sheet's name at its first "!", even inside quotes, so a formula that refers to such a sheet fails.
// The pane checks this before it writes one.
export const canReferToSheet = (name: string): boolean => !name.includes("!");
