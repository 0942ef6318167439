export { fitRigidTransform, fitSimilarityTransform, type SimilarityFit } from "./fit";
export { meanRotation } from "./mean-rotation";
