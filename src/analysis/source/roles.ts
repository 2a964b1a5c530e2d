import type { Roles } from "../settings";

export function coordinateColumns({ x, y, z }: Roles): number[] {
  return y === null ? [x] : z === null ? [x, y] : [x, y, z];
}

export function usedColumns(roles: Roles): number[] {
  const { value, second, error, covariates } = roles;
  return [...new Set([...coordinateColumns(roles), value, second, error, ...covariates])].filter(
    (index) => index !== null,
  );
}

/** The same roles, with each column's index replaced. */
export function mapRoles(roles: Roles, moved: (index: number) => number): Roles {
  const movedOrNull = (index: number | null) => (index === null ? null : moved(index));
  return {
    x: moved(roles.x),
    y: movedOrNull(roles.y),
    z: movedOrNull(roles.z),
    value: moved(roles.value),
    second: movedOrNull(roles.second),
    error: movedOrNull(roles.error),
    covariates: roles.covariates.map(moved),
  };
}
