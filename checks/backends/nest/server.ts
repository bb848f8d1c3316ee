import 'reflect-metadata';
import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import {
  Body,
  Controller,
  Get,
  HttpCode,
  HttpStatus,
  Module,
  Param,
  ParseIntPipe,
  Post,
  Put,
  Query,
  RawBody,
  Sse,
  StreamableFile,
  UploadedFile,
  UseInterceptors,
  ValidationPipe,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FileInterceptor } from '@nestjs/platform-express';
import {
  ApiBody,
  ApiConsumes,
  ApiCreatedResponse,
  ApiExtraModels,
  ApiOkResponse,
  ApiParam,
  ApiProduces,
  ApiProperty,
  ApiPropertyOptional,
  ApiQuery,
  ApiTags,
  ApiUnprocessableEntityResponse,
  DocumentBuilder,
  getSchemaPath,
  SwaggerModule,
} from '@nestjs/swagger';
import { Type } from 'class-transformer';
import {
  IsArray,
  IsDate,
  IsDateString,
  IsInt,
  IsObject,
  IsOptional,
  IsPositive,
  IsString,
  Max,
  Min,
  ValidateBy,
} from 'class-validator';
import { interval, map } from 'rxjs';

const Below = (limit: number) =>
  ValidateBy({
    name: 'below',
    validator: { validate: (value) => value < limit, defaultMessage: () => `$property must be below ${limit}` },
  });

class Paved {
  @ApiProperty({ enum: ['paved'] })
  kind!: 'paved';

  @ApiProperty()
  width!: number;
}

class Natural {
  @ApiProperty({ enum: ['natural'] })
  kind!: 'natural';

  @ApiProperty({ enum: ['rock', 'soil'], enumName: 'Ground' })
  ground!: 'rock' | 'soil';
}

@ApiExtraModels(Paved, Natural)
class NewTrail {
  @ApiProperty()
  @IsString()
  name!: string;

  @ApiProperty({ type: 'array', items: { oneOf: [{ type: 'string' }, { type: 'integer' }] }, minItems: 2, maxItems: 2 })
  @IsArray()
  summit!: [string, number];

  @ApiProperty({ minimum: 0, exclusiveMinimum: true, maximum: 500 })
  @IsPositive()
  @Max(500)
  length!: number;

  @ApiProperty({ minimum: 0, maximum: 90, exclusiveMaximum: true })
  @Min(0)
  @Below(90)
  slope!: number;

  @ApiProperty({
    oneOf: [{ $ref: getSchemaPath(Paved) }, { $ref: getSchemaPath(Natural) }],
    discriminator: { propertyName: 'kind', mapping: { paved: getSchemaPath(Paved), natural: getSchemaPath(Natural) } },
  })
  @IsObject()
  surface!: Paved | Natural;

  @ApiPropertyOptional({ type: String, nullable: true })
  @IsOptional()
  @IsString()
  note?: string | null;
}

class Trail extends NewTrail {
  @ApiProperty()
  id!: number;
}

class PageQuery {
  @ApiPropertyOptional({ minimum: 0, default: 0 })
  @Type(() => Number)
  @IsInt()
  @Min(0)
  offset: number = 0;

  @ApiPropertyOptional({ minimum: 0, exclusiveMinimum: true, maximum: 50, default: 3 })
  @Type(() => Number)
  @IsPositive()
  @Max(50)
  limit: number = 3;
}

class TrailPage {
  @ApiProperty({ type: [Trail] })
  items!: Trail[];

  @ApiProperty({ type: Number, nullable: true })
  next!: number | null;
}

class PhotoUpload {
  @ApiProperty({ type: 'string', format: 'binary' })
  photo!: unknown;
}

class Photo {
  @ApiProperty()
  trail!: number;

  @ApiProperty()
  filename!: string;

  @ApiProperty()
  sha256!: string;
}

class Position {
  @ApiProperty()
  step!: number;

  @ApiProperty()
  place!: string;
}

class DocumentUpload {
  @ApiProperty({ type: 'string', format: 'binary' })
  document!: unknown;
}

class Move {
  @ApiProperty({ type: 'integer', format: 'int64' })
  @IsInt()
  guide!: number;

  @ApiProperty()
  @Type(() => Date)
  @IsDate()
  starts!: Date;

  @ApiProperty({ format: 'date' })
  @IsDateString()
  day!: string;
}

class Booking extends Move {
  @ApiProperty()
  id!: bigint;

  @ApiProperty()
  since!: Date;
}

class Invalid {
  @ApiProperty()
  statusCode!: number;

  @ApiProperty({ type: [String] })
  message!: string[];
}

const TRAILS = [1, 2, 3, 4, 5].map((id): Trail => ({
  id,
  name: `Trail ${id}`,
  summit: ['Säntis', 2502],
  length: 12.5,
  slope: 20,
  surface: { kind: 'natural', ground: 'rock' },
}));
const position = (step: number): Position => ({ step, place: 'Säntis' });

@ApiTags('trails')
@Controller('trails')
class TrailsController {
  @Get()
  @ApiOkResponse({ type: TrailPage })
  @ApiUnprocessableEntityResponse({ type: Invalid })
  list(@Query() { offset, limit }: PageQuery): TrailPage {
    return {
      items: TRAILS.slice(offset, offset + limit),
      next: offset + limit < TRAILS.length ? offset + limit : null,
    };
  }

  @Post()
  @ApiCreatedResponse({ type: Trail })
  @ApiUnprocessableEntityResponse({ type: Invalid })
  create(@Body() trail: NewTrail): Trail {
    return { id: 6, ...trail };
  }

  @Post(':id/photos')
  @UseInterceptors(FileInterceptor('photo'))
  @ApiConsumes('multipart/form-data')
  @ApiBody({ type: PhotoUpload })
  @ApiCreatedResponse({ type: Photo })
  uploadPhoto(@Param('id', ParseIntPipe) id: number, @UploadedFile() photo: Express.Multer.File): Photo {
    return { trail: id, filename: photo.originalname, sha256: createHash('sha256').update(photo.buffer).digest('hex') };
  }

  @Get(':id/map')
  @ApiProduces('application/octet-stream')
  @ApiOkResponse({ schema: { type: 'string', format: 'binary' } })
  downloadMap(@Param('id', ParseIntPipe) id: number): StreamableFile {
    const bytes = Uint8Array.from({ length: 256 * 1024 }, (_, index) => index % 256);
    return new StreamableFile(bytes, { disposition: `attachment; filename="map-${id}.bin"` });
  }

  @Post('documents')
  @HttpCode(HttpStatus.OK)
  @UseInterceptors(FileInterceptor('document'))
  @ApiConsumes('multipart/form-data')
  @ApiBody({ type: DocumentUpload })
  @ApiProduces('application/octet-stream')
  @ApiOkResponse({ schema: { type: 'string', format: 'binary' } })
  echoDocument(@UploadedFile() { buffer, mimetype, originalname }: Express.Multer.File): StreamableFile {
    // Multer reads a file's name as Latin-1, although browsers send UTF-8.
    const name = encodeURIComponent(Buffer.from(originalname, 'latin1').toString());
    return new StreamableFile(buffer, { type: mimetype, disposition: `attachment; filename*=UTF-8''${name}` });
  }

  // Express rounds what it reads, and cannot write a bigint. So this takes the digits from the text, and quotes its own.
  @Put('bookings/:id')
  @ApiParam({ name: 'id', schema: { type: 'integer', format: 'int64' } })
  @ApiQuery({ name: 'since', schema: { type: 'string', format: 'date-time' } })
  @ApiOkResponse({ type: Booking })
  moveBooking(@Param('id') id: string, @Query('since') since: string, @Body() move: Move, @RawBody() text: Buffer) {
    return {
      id: `${BigInt(id) + 2n}`,
      since: new Date(since),
      guide: `${BigInt(/"guide":(-?\d+)/.exec(`${text}`)![1]!) + 2n}`,
      starts: new Date(move.starts.getTime() + 3_600_000),
      day: move.day,
    };
  }

  @Get(':id/track')
  @ApiParam({ name: 'id', type: Number })
  @ApiProduces('application/x-ndjson')
  @ApiOkResponse({ type: Position })
  readTrack(): StreamableFile {
    const lines = [0, 1, 2].map((step) => `${JSON.stringify(position(step))}\n`);
    return new StreamableFile(Readable.from(lines), { type: 'application/x-ndjson' });
  }

  // Nest leaves `id` out of the spec, since the handler does not read it.
  @Sse(':id/live')
  @ApiProduces('text/event-stream')
  @ApiOkResponse({ type: Position })
  followLive() {
    return interval(10).pipe(map((step) => ({ type: 'moved', data: position(step) })));
  }
}

@Module({ controllers: [TrailsController] })
class TrailsModule {}

const app = await NestFactory.create(TrailsModule, { logger: ['error'], rawBody: true });
app.useGlobalPipes(new ValidationPipe({ transform: true, errorHttpStatusCode: HttpStatus.UNPROCESSABLE_ENTITY }));
const config = new DocumentBuilder().setTitle('Trails').setVersion('1.0.0').build();
SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, config));
await app.listen(0, '127.0.0.1');
console.log(await app.getUrl());
