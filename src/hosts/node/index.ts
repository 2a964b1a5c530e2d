import "./start-workers";

export * from "../../functions";
