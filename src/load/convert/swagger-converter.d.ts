// The package has no types of its own.
declare module 'swagger-converter' {
  const converter: {
    convert<Document>(listing: Document, declarations: Record<string, Document>): Document;
  };
  export default converter;
}
